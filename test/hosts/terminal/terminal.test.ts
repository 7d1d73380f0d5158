import { withProgress } from "../../../src/hosts/terminal/terminal";

function drawn(isTTY) {
  let text = "";
  const search = (onProgress) => {
    for (const done of [1, 2, 3]) {
      jest.advanceTimersByTime(150);
      onProgress?.(done, 50);
    }
    return "answer";
  };
  expect(withProgress("nodes", search, { isTTY, write: (more) => Boolean((text += more)) })).toBe("answer");
  return text;
}

test("progress is drawn now and then on a terminal, and wiped at the end", () => {
  jest.useFakeTimers();
  const line = "2 of at most 50 nodes. Ctrl+C stops.";
  expect([drawn(true), drawn(false)]).toEqual([`\r${line}\r${" ".repeat(line.length)}\r`, ""]);
  jest.useRealTimers();
});
