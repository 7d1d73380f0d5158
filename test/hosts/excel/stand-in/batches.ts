// Runs the batches that Office.js sends. The format is private to it, which is why its version is pinned.
import { HostError } from "./model";
import { Range } from "./range";

const PATH = { root: 1, created: 2, method: 3, property: 4, item: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const CHANGES = /^(Add|Clear|Delete|Insert|Set)/;

interface Step {
  Name: string;
  ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: number[] };
}

interface Batch {
  Actions: (Step & { Id: number; ActionType: number; ObjectPathId: number; QueryInfo: { Select: string[] } })[];
  ObjectPaths: Record<number, Step & { ObjectPathType: number; ParentObjectPathId: number; D?: boolean }>;
}

const references: Range[] = [];

function member(owner: object, name: string) {
  if (!(name in owner)) throw new Error(`The stand-in host has no ${name}.`);
  return Reflect.get(owner, name);
}

/** What lets Office.js name the object again in a later batch. Excel keeps no range that is untracked. */
const identity = (object: object, isUntracked?: boolean): Record<string, unknown> =>
  object instanceof Range
    ? { _ReferenceId: isUntracked ? undefined : String(references.push(object) - 1) }
    : { Id: Reflect.get(object, "Id") };

function query(object: object | null, paths: string[], isUntracked?: boolean): unknown {
  if (object === null) return null;
  if ("items" in object) return { _Items: member(object, "items")().map((item: object) => query(item, paths)) };
  const result = identity(object, isUntracked);
  for (const path of paths) {
    const [first, rest] = path.split("/");
    const name = first[0].toUpperCase() + first.slice(1);
    result[name] = rest ? query(member(object, name), [rest]) : member(object, name);
  }
  return result;
}

/**
 * `root` is what the batch starts from, and `service` stands for every object that it creates by name. `onChange` is
 * told of each change to the workbook before it is made, as "Charts.Add" or "GetRangeByIndexes.Formulas", and may throw.
 */
export function runBatch(
  { Actions, ObjectPaths }: Batch,
  root: object,
  service: object,
  onChange: (call: string) => void,
) {
  const announce = (owner: number, name: string) =>
    onChange(`${ObjectPaths[owner].Name || ObjectPaths[ObjectPaths[owner].ParentObjectPathId]?.Name}.${name}`);
  const objects = new Map();
  const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }: Step) =>
    Arguments.map((value, index) => (ReferencedObjectPathIds[index] ? resolve(ReferencedObjectPathIds[index]) : value));

  function follow(path: Batch["ObjectPaths"][number]): object | null {
    const type = path.ObjectPathType;
    if (type === PATH.root) return root;
    if (type === PATH.created) return service;
    if (type === PATH.reference) return references[Number(path.Name)];
    const parent = type === PATH.nothing ? null : resolve(path.ParentObjectPathId);
    if (parent === null) return null;
    if (type === PATH.property) return member(parent, path.Name);
    if (type === PATH.method && CHANGES.test(path.Name)) announce(path.ParentObjectPathId, path.Name);
    return member(parent, type === PATH.item ? "Item" : path.Name).apply(parent, argumentsOf(path));
  }

  function resolve(id: number): object | null {
    if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
    return objects.get(id);
  }

  function act(action: Batch["Actions"][number]) {
    if (action.ActionType === ACTION.trace) return null;
    const object = resolve(action.ObjectPathId);
    const isUntracked = ObjectPaths[action.ObjectPathId].D;
    if (action.ActionType === ACTION.instantiate) return object && identity(object, isUntracked);
    if (action.ActionType === ACTION.query) return query(object, action.QueryInfo.Select, isUntracked);
    if (object === null) return undefined;
    const found = member(object, action.Name);
    if (object !== service && (action.ActionType === ACTION.set || CHANGES.test(action.Name)))
      announce(action.ObjectPathId, action.Name);
    if (action.ActionType === ACTION.method) return found.apply(object, argumentsOf(action));
    Reflect.set(object, action.Name, argumentsOf(action)[0]);
  }

  try {
    const results = Actions.map((action) => ({ ActionId: action.Id, Value: act(action) }));
    return { Results: results.filter(({ Value }) => Value !== undefined) };
  } catch (error) {
    if (!(error instanceof HostError)) reportError(error);
    return { Error: { Code: (error as HostError).code ?? "GeneralException", Message: (error as Error).message } };
  }
}
