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
  /** Set where the columns may be too many to fit. */
  readonly sideways?: boolean;
}

export function Table({ title, headings, rows, most = Infinity, sideways }: TableProps): VNode {
  const [all, setAll] = useState(false);
  return (
    <div {...(sideways && { class: "sideways", tabindex: 0, role: "group", "aria-label": `${title}, scrolling` })}>
      <table aria-label={title} class={headings.length > 4 ? "dense" : undefined}>
        <thead>
          <tr>
            {headings.map((heading, at) => (
              <th key={at} scope="col">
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

interface IntervalProps {
  readonly from: number;
  readonly to: number;
  readonly mark?: number;
  /** The ends of the scale. */
  readonly least: number;
  readonly most: number;
}

export function Interval({ from, to, mark, least, most }: IntervalProps): VNode {
  const share = (length: number): string => `${(100 * length) / (most - least || 1)}%`;
  return (
    <span class="interval">
      <span style={{ left: share(Math.min(from, to) - least), width: share(Math.abs(to - from)) }} />
      {mark !== undefined && <span class="mark" style={{ left: share(mark - least) }} />}
    </span>
  );
}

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
