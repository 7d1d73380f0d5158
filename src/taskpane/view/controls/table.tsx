import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "./buttons";

interface TableProps {
  readonly title: string;
  readonly headings: readonly string[];
  /** Each starts with its name. */
  readonly rows: readonly (readonly [string, ...ComponentChildren[]])[];
  /** How many rows are shown until the user asks for all. */
  readonly most?: number;
}

export function Table({ title, headings, rows, most = Infinity }: TableProps): VNode {
  const [all, setAll] = useState(false);
  return (
    <div>
      <table aria-label={title} class={headings.length > 4 ? "dense" : undefined}>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, all ? Infinity : most).map(([name, ...cells], index) => (
            <tr key={index}>
              <th scope="row">{name}</th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > most && (
        <Button look="link" onClick={() => setAll(!all)}>
          {all ? `Show the first ${most}` : `Show all ${rows.length}`}
        </Button>
      )}
    </div>
  );
}

export const fillOf = (value: number): string => (value < 0 ? "fill negative" : "fill");

export function Bar(props: { readonly value: number; readonly largest: number; readonly text: string }): VNode {
  const { value, largest, text } = props;
  return (
    <div class="bar">
      <span class="track">
        {value !== 0 && <span class={fillOf(value)} style={{ width: `${(100 * Math.abs(value)) / largest}%` }} />}
      </span>
      <span>{text}</span>
    </div>
  );
}
