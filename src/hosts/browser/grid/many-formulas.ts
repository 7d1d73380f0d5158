import type { Injector } from "@univerjs/presets";
import { AstTreeBuilder, IDependencyManagerService } from "@univerjs/preset-sheets-core";

const MOST_PARSED = 60_000;

/**
 * An audit sheet has several formulas for each row of data. At every edit Univer would parse all but 5,000 of them
 * again, and index the cells that each reads, in time quadratic in their number.
 */
export function allowManyFormulas(injector: Injector): void {
  const cache = injector.get(AstTreeBuilder).cacheService as unknown as { _asts: { limit: number } };
  cache._asts.limit = MOST_PARSED;

  const dependencies = injector.get(IDependencyManagerService);
  const add = dependencies.addDependencyRTreeCache.bind(dependencies);
  const indexed = new Map<number, string>();
  dependencies.addDependencyRTreeCache = (tree) => {
    const reads = tree.rangeList
      .map(({ sheetId, range }) => [sheetId, range.startRow, range.startColumn, range.endRow, range.endColumn])
      .join();
    if (indexed.get(tree.treeId) === reads && dependencies.hasDependencyRTreeCache(tree.treeId)) return;
    indexed.set(tree.treeId, reads);
    add(tree);
  };
}
