import { LuFactors } from "../../../algebra/lu";
import { addScaled, dot } from "../../../algebra/vectors";
import { COUPLING_COUNT } from "./cones/cone";
import { applyForm, type ConeBlock, type ConicProgram } from "./program";
import type { Source } from "./sources";
import { INTERIOR_POINT } from "../../settings";

/** The blocks that read the same losses, so that one pass over the data serves them all. */
interface Group {
  readonly source: Source;
  readonly blocks: ConeBlock[];
  readonly constants: Float64Array;
  readonly losses: Float64Array;
  readonly buffer: Float64Array;
}

/** The Newton equations after the cones have eliminated their own unknowns: about one row per asset. */
export class NewtonSystem {
  readonly step: Float64Array;
  private readonly order: number;
  private readonly matrix: Float64Array;
  private readonly factors: LuFactors;
  private readonly groups: Group[] = [];
  private readonly couplingVariables = new Float64Array(COUPLING_COUNT);
  private readonly column: Float64Array;

  constructor(private readonly program: ConicProgram) {
    const { arena } = program;
    this.order = program.unknowns.length;
    this.step = new Float64Array(this.order);
    this.matrix = new Float64Array(this.order ** 2);
    this.factors = new LuFactors(arena.workspace, this.order);
    this.column = new Float64Array(program.weightCount);
    for (const block of program.blocks) {
      const { source } = block;
      const group = this.groups.find((other) => other.source === source);
      if (group) group.blocks.push(block);
      else {
        const [losses, buffer] = [arena.vector(source.size), arena.vector(source.size)];
        this.groups.push({
          source,
          blocks: [block],
          constants: arena.workspace.copyOf(source.constants),
          losses,
          buffer,
        });
      }
    }
  }

  /** Calls back with each block's losses and coupling variables at the current unknowns. */
  visit(callback: (block: ConeBlock, losses: Float64Array, couplingVariables: Float64Array) => void): void {
    const { unknowns } = this.program;
    for (const { source, blocks, constants, losses } of this.groups) {
      source.map.multiply(unknowns, losses);
      addScaled(losses, 1, constants);
      for (const block of blocks) {
        block.forms.forEach(
          (form, variable) => (this.couplingVariables[variable] = form.constant + applyForm(form, unknowns)),
        );
        callback(block, losses, this.couplingVariables);
      }
    }
  }

  /** The cones' part of the matrix, row by row. Needs them linearised. */
  assemble(): Float64Array {
    const { matrix, order } = this;
    matrix.fill(0);
    for (const { source, blocks, buffer } of this.groups) {
      buffer.fill(0);
      for (const block of blocks) {
        const { hessian, decay } = block.cone;
        if (decay) source.map.addGram(hessian, matrix, order, decay);
        else addScaled(buffer, 1, hessian);
        this.addCouplings(block);
      }
      if (blocks.some(({ cone }) => !cone.decay)) source.map.addGram(buffer, matrix, order);
    }
    return matrix;
  }

  factor(diagonalShift: number): void {
    const { order } = this;
    const matrix = this.assemble();
    for (let i = 0; i < this.program.weightCount; i++) matrix[i * (order + 1)] *= 1 + diagonalShift;
    for (const { coefficients, index, maybeRedundant } of this.program.equations) {
      this.addBorder(index, 1, coefficients);
      if (maybeRedundant) matrix[index * (order + 1)] = -INTERIOR_POINT.equationShift;
    }
    // Scalars first: a slack rule then drops out without filling the other rules' rows.
    this.factors.factor(matrix.reverse());
  }

  /** Finds the step toward the pairs' targets, for the unknowns and inside every cone. */
  solve(): void {
    const { step } = this;
    const { unknowns, goal, equations } = this.program;
    step.fill(0)[goal] = 1;
    for (const { source, blocks, buffer } of this.groups) {
      buffer.fill(0);
      for (const { cone, forms } of blocks) {
        cone.reduce();
        addScaled(buffer, 1, cone.gradient);
        forms.forEach(({ indices, factors }, variable) =>
          indices.forEach((index, k) => (step[index] += factors[k] * cone.couplingGradient[variable])),
        );
      }
      source.map.addTransposed(buffer, step);
    }
    for (const { coefficients, total, index } of equations) {
      addScaled(step, unknowns[index], coefficients);
      step[index] += dot(coefficients, unknowns) - total;
    }
    for (let i = 0; i < step.length; i++) step[i] = -step[i];
    this.factors.solve(step.reverse());
    step.reverse();
    for (const { source, blocks, buffer } of this.groups) {
      source.map.multiply(step, buffer);
      for (const { cone, forms } of blocks) {
        forms.forEach((form, variable) => (this.couplingVariables[variable] = applyForm(form, step)));
        cone.expand(buffer, this.couplingVariables);
      }
    }
  }

  private addCouplings({ cone, source, forms }: ConeBlock): void {
    const { matrix, order, column } = this;
    forms.forEach(({ indices, factors }, variable) => {
      const lossColumn = indices.length > 0 && cone.columns[variable];
      if (lossColumn) source.map.addTransposed(lossColumn, column.fill(0));
      indices.forEach((index, k) => {
        if (lossColumn) this.addBorder(index, factors[k], column);
        forms.forEach((other, otherVariable) => {
          const entry = factors[k] * cone.coupling[variable * COUPLING_COUNT + otherVariable];
          for (let m = 0; entry !== 0 && m < other.indices.length; m++) {
            matrix[index * order + other.indices[m]] += entry * other.factors[m];
          }
        });
      });
    });
  }

  private addBorder(index: number, factor: number, entries: Float64Array): void {
    const { matrix, order } = this;
    for (let j = 0; j < entries.length; j++) {
      matrix[index * order + j] += factor * entries[j];
      matrix[j * order + index] += factor * entries[j];
    }
  }
}
