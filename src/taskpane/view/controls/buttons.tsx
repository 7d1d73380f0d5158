import type { ComponentChildren, VNode } from "preact";

const ICONS = {
  add: "M8 3v10M3 8h10",
  remove: "M4 4l8 8M12 4l-8 8",
  cells: "M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M6.5 3.5v9",
  more: "M3 8h.5M7.75 8h.5M12.5 8h.5",
  back: "M10 3L5 8l5 5",
  success: "M3 8.5l3.2 3.2L13 4.8",
  problem: "M8 2.5l6 10.5H2zM8 6.5v3M8 11v.5",
};

export function Icon({ name }: { readonly name: keyof typeof ICONS }): VNode {
  return (
    <svg class={`icon ${name}-icon`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  readonly look?: "primary" | "subtle" | "link";
  readonly icon?: keyof typeof ICONS;
  /** The name of a button that shows only an icon. */
  readonly label?: string;
  readonly disabled?: boolean;
  readonly onClick: (button: HTMLElement) => unknown;
  readonly children?: ComponentChildren;
}

/** A disabled button keeps the focus, so that a keyboard user does not lose their place during a solve. */
export function Button({ look, icon, label, disabled, onClick, children }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={look}
      aria-label={label}
      title={label}
      aria-disabled={disabled || undefined}
      onClick={(event) => disabled || onClick(event.currentTarget)}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** The redraw is a microtask that this turn queues. A timer would let a key arrive first, at the wrong control. */
export const afterRedraw = (act: () => void): void => queueMicrotask(() => queueMicrotask(act));

/** Moves the focus to the last match once the page has been redrawn, as when the button itself goes. */
export function focusSoon(from: HTMLElement, selector: string, within = ".portopt"): void {
  const scope = from.closest(within);
  afterRedraw(() => [...(scope?.querySelectorAll<HTMLElement>(selector) ?? [])].at(-1)?.focus());
}

export function Message(props: { readonly tone: "success" | "problem"; readonly children: ComponentChildren }): VNode {
  return (
    <div class={`message ${props.tone}`}>
      <Icon name={props.tone} />
      <div class="stack">{props.children}</div>
    </div>
  );
}
