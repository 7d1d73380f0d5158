import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { listOf, Random } from "../../bench/simulation";
import { combineColumns, dotColumns, summariseColumns } from "../../src/algebra/columns";
import { Combination, DenseMatrix } from "../../src/algebra/dense";
import { kernelKind } from "../../src/algebra/kernels";
import { LuFactors } from "../../src/algebra/lu";
import { Panel } from "../../src/algebra/panel";
import { addScaled } from "../../src/algebra/vectors";
import { withWorkspace, Workspace } from "../../src/algebra/workspace";

const random = new Random(1);
const draw = (count) => Float64Array.from(listOf(count, () => random.normal()));
const drawMatrix = (rows, columns) => Matrix.from1DArray(rows, columns, [...draw(rows * columns)]);
const column = (vector) => Matrix.columnVector([...vector]);
const expectClose = (got, wanted: Matrix) =>
  expect([...got]).toEqual(wanted.to1DArray().map((value) => expect.closeTo(value, 9)));

// Odd heights, widths that are no multiple of 4, and more rows than one chunk.
const SHAPES = [
  [1, 1],
  [2, 5],
  [7, 3],
  [33, 8],
  [601, 13],
  [20, 35],
];

test("Node runs the SIMD kernels", () => expect(kernelKind()).toBe("simd"));

test("a workspace lent inside another is a second one, and both are used again", () => {
  const lend = () => withWorkspace((outer) => withWorkspace((inner) => [outer, inner]));
  const [first, second] = [lend(), lend()];
  expect(first[0]).not.toBe(first[1]);
  expect(second[0]).toBe(first[0]);
  expect(second[1]).toBe(first[1]);
});

describe.each(["simd", "plain"] as const)("%s kernels", (kind) => {
  /** Full of NaN, as memory that an earlier solve used may be. */
  function dirtyWorkspace() {
    const workspace = new Workspace(kind);
    workspace.reserve(50_000);
    workspace.engine.heap.fill(NaN, workspace.allocate(0));
    return workspace;
  }

  test.each(SHAPES)("a %i × %i panel agrees with ml-matrix", (rows, columns) => {
    const matrix = drawMatrix(rows, columns);
    const panel = new Panel(dirtyWorkspace(), rows, columns, (j, heap, at) => heap.set(matrix.getColumn(j), at));
    const [wide, tall, decay] = [draw(columns), draw(rows), draw(rows).map((value) => Math.abs(Math.tanh(value)))];
    const gramOf = (of: Matrix) => of.transpose().mmul(of.clone().mulColumnVector([...tall]));

    const product = new Float64Array(rows);
    panel.multiply(wide, product);
    expectClose(product, matrix.mmul(column(wide)));

    const transposed = wide.slice();
    panel.addTransposed(tall, transposed);
    expectClose(transposed, matrix.transpose().mmul(column(tall)).add(column(wide)));

    const gram = new Float64Array(columns ** 2);
    panel.addGram(tall, gram, columns);
    expectClose(gram, gramOf(matrix));

    panel.addGram(
      tall.map((weight) => 3 * weight),
      gram.fill(0),
      columns,
    );
    expectClose(gram, gramOf(matrix).mul(3));

    const totals = matrix.clone();
    for (let s = 1; s < rows; s++)
      totals.setRow(
        s,
        totals
          .getRowVector(s - 1)
          .mul(decay[s - 1])
          .add(totals.getRowVector(s)),
      );
    panel.addGram(tall, gram.fill(0), columns, decay);
    expectClose(gram, gramOf(totals));
  });

  test.each(SHAPES)("a dense %i × %i matrix combines some of its columns", (rows, columns) => {
    const [workspace, matrix] = [dirtyWorkspace(), drawMatrix(rows, columns)];
    const dense = new DenseMatrix(workspace, rows, columns);
    const [combination, out] = [new Combination(workspace, columns), workspace.vector(rows).fill(1)];
    const factors = draw(columns).fill(0, 1, 2);
    factors.forEach((factor, j) => {
      if (factor === 0) return;
      dense.column(j).set(matrix.getColumn(j));
      combination.add(j, factor);
    });
    dense.combine(combination, out);
    expectClose(out.subarray(0, rows), matrix.mmul(column(factors)).add(1));
  });

  test("a dense matrix adds two outer products to its corner alone", () => {
    const workspace = dirtyWorkspace();
    const dense = new DenseMatrix(workspace, 8, 8);
    dense.entries.fill(0);
    const vectors = [draw(6), draw(6).fill(0, 0, 2), draw(6), draw(6).fill(0, 1, 3)];
    const [first, firstFactors, second, secondFactors] = vectors.map((vector) =>
      addScaled(workspace.vector(6), 1, vector),
    );
    dense.addOuters(6, [first, firstFactors, second, secondFactors]);
    const outer = (left, right) => column(left).mmul(column(right).transpose());
    const wanted = Matrix.zeros(8, 8).setSubMatrix(outer(first, firstFactors).add(outer(second, secondFactors)), 0, 0);
    expectClose(dense.entries, wanted.transpose());
  });

  test.each([1, 2, 5, 32, 40, 101])("LU solves %i equations whose diagonal is zero", (size) => {
    const matrix = drawMatrix(size, size);
    for (let i = 1; i < size; i++) matrix.set(i, i, 0);
    const factors = new LuFactors(dirtyWorkspace(), size);
    factors.factor(Float64Array.from(matrix.to1DArray()));
    const totals = draw(size);
    const solution = totals.slice();
    factors.solve(solution);
    expectClose(totals, matrix.mmul(column(solution)));
  });

  test.each([4, 8, 44])("a Cholesky factor of size %i needs only the lower triangle", (size) => {
    const [workspace, root] = [dirtyWorkspace(), drawMatrix(size + 3, size)];
    const matrix = root.transpose().mmul(root);
    const isLower = (at) => at % size <= at / size;
    const factor = workspace.copyOf(Float64Array.from(matrix.to1DArray(), (value, at) => (isLower(at) ? value : NaN)));
    workspace.engine.kernels.cholesky(factor.byteOffset / 8, size);
    expectClose(
      factor.map((value, at) => (isLower(at) ? value : 0)),
      new CholeskyDecomposition(matrix).lowerTriangularMatrix,
    );
  });

  test("LU gives 0 for an unknown that no equation mentions", () => {
    const factors = new LuFactors(dirtyWorkspace(), 2);
    factors.factor(Float64Array.of(2, 0, 0, 0));
    const solution = Float64Array.of(6, 0);
    factors.solve(solution);
    expect([...solution]).toEqual([3, 0]);
  });

  test("a workspace refuses to hand out more than it has", () => {
    expect(() => dirtyWorkspace().allocate(1e6)).toThrow("too little memory");
  });
});

test.each(SHAPES)("products with a %i × %i table agree with ml-matrix", (count, width) => {
  const matrix = drawMatrix(count, width);
  const table = { count, values: Float64Array.from(matrix.transpose().to1DArray()) };
  const factors = draw(width).map((value, j) => (j % 3 === 1 ? 0 : value));
  expectClose(combineColumns(table, factors), matrix.mmul(column(factors)));

  const rows = Int32Array.from(listOf(count, (s) => s).filter((s) => s % 2 === 0));
  const entries = draw(rows.length);
  expectClose(
    dotColumns(table, rows, entries),
    matrix
      .subMatrixRow([...rows])
      .transpose()
      .mmul(column(entries)),
  );

  const weights = draw(count);
  const shifted = matrix.clone().sub(0.5);
  const { columnSums, rowSums, squares } = summariseColumns(table, weights, 0.5);
  expectClose(columnSums, shifted.transpose().mmul(column(weights)));
  expectClose(rowSums, column(shifted.sum("row")));
  expectClose(squares, shifted.clone().mul(shifted).transpose().mmul(column(weights)));
});
