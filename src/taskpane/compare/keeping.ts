// What the user does with kept portfolios. Whatever a step replaces or removes can be brought back.
import type { Form } from "../form/form";
import type { KeptPortfolio } from "../form/work";
import type { Session } from "../session";
import { isSameName } from "./members";

export const isNamed =
  (name: string) =>
  (other: KeptPortfolio): boolean =>
    isSameName(other.name, name);

function changeKept(session: Session, kept: readonly KeptPortfolio[], text: string): void {
  const before = session.stored.kept;
  session.store({ kept });
  const undo = async (): Promise<string> => (session.store({ kept: before }), "That was undone.");
  session.tell({ tone: "success", text, undo });
}

/** Keeps the form under a name, in place of any that has that name. */
export function keep(session: Session, name: string): void {
  const { form, stored } = session;
  const isNew = !stored.kept.some(isNamed(name));
  const kept = isNew
    ? [...stored.kept, { name, form }]
    : stored.kept.map((other) => (isNamed(name)(other) ? { name, form } : other));
  changeKept(session, kept, `${isNew ? "Kept" : "Replaced"} “${name}”.`);
}

export function remove(session: Session, portfolio: KeptPortfolio): void {
  changeKept(
    session,
    session.stored.kept.filter((other) => other !== portfolio),
    `Removed “${portfolio.name}”.`,
  );
}

/** Puts a kept portfolio's form in Setup. It is no longer the form of any block, which Update would write over. */
export function open(session: Session, { name, form }: KeptPortfolio): void {
  const show = (shown: Form): void => {
    session.load(undefined);
    session.edit(shown);
  };
  const before = session.form;
  show(form);
  session.previewer.look("setup");
  session.tell({
    tone: "success",
    text: `Opened “${name}”.`,
    undo: async () => (show(before), "The form is as it was."),
  });
}
