import { Combination, DenseMatrix } from "../../../algebra/dense";
import type { Workspace } from "../../../algebra/workspace";
import type { QuadraticProgram } from "./program";
import { ACTIVE_SET } from "../../settings";

/** A pivot is not paired with one that is below this share of it. */
const LOPSIDED = 1e-3;
/** A triangle is updated in squares of this size. */
const TILE = 48;

/**
 * The free unknowns and the active rows, and minus the inverse of their KKT matrix. Every change to it is a
 * symmetric update of rank 2 at most (the sweep operator), so a pivot costs the square of its size.
 */
export class Basis {
  size = 0;
  /** The rows have the slots below this, and the unknowns the rest. */
  split = 0;
  /** The entry in each slot, and the slot of each entry (−1 for none). */
  readonly members: Int32Array;
  readonly slots: Int32Array;
  /** Vectors over the slots, for callers to fill. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  private readonly matrix: DenseMatrix;
  /** `first`, its factors, `second`, its factors. */
  private readonly outers: readonly Float64Array[];
  private readonly terms: Combination;

  /** It can hold `capacity` entries, and briefly two more. */
  constructor(
    workspace: Workspace,
    private readonly program: QuadraticProgram,
    readonly capacity: number,
  ) {
    const rhs = capacity + TILE;
    this.matrix = new DenseMatrix(workspace, rhs, rhs);
    [this.members, this.slots] = [new Int32Array(rhs), new Int32Array(program.capacity).fill(-1)];
    [this.first, this.second] = [workspace.vector(rhs), workspace.vector(rhs)];
    this.outers = [this.first, workspace.vector(rhs), this.second, workspace.vector(rhs)];
    this.terms = new Combination(workspace, rhs);
  }

  static memory(capacity: number): number {
    return (capacity + TILE + 10) ** 2;
  }

  /** Starts again from as many of these entries as are independent, favouring the earlier ones. Rows must come first. */
  factor(wanted: readonly number[]): void {
    const { members, slots, program, first, second } = this;
    const { entries, stride } = this.matrix;
    slots.fill(-1);
    const size = (this.size = Math.min(wanted.length, this.capacity));
    this.split = wanted.filter((entry, j) => j < size && entry >= program.firstRow).length;
    // Until the end, only the lower triangle is kept up.
    for (let j = 0; j < size; j++) {
      slots[(members[j] = wanted[j])] = j;
      entries.fill(0, j * stride, j * stride + j);
      for (let i = j; i < size; i++) entries[j * stride + i] = program.entry(wanted[j], wanted[i]);
    }
    this.clear(size);
    // As if the curvature were 1. A slot that has been swept gets 0.
    const root = Math.sqrt(program.steepest || 1);
    const scales = new Float64Array(size).fill(root).fill(1 / root, this.split);
    for (let j = 0; j < size; j++) {
      if (scales[j] === 0) continue;
      this.lowerColumn(j, first);
      let [k, largest] = [j, 0];
      for (let i = 0; i < size; i++) {
        const own = Math.abs(first[i]) * scales[i];
        if (own > largest && i !== j) [k, largest] = [i, own];
      }
      this.lowerColumn(k, second);
      const [own, cross, other] = [first[j] * scales[j] ** 2, largest * scales[j], second[k] * scales[k] ** 2];
      if (Math.max(Math.abs(own), cross) < ACTIVE_SET.singularPivot) continue;
      // Two at once halve the passes over the matrix, so they go together unless that loses digits.
      const isRegular = Math.abs(own * other - cross ** 2) > 0.1 * Math.max(Math.abs(own * other), cross ** 2);
      if (k !== j && isRegular && Math.max(Math.abs(other), cross) > LOPSIDED * Math.abs(own)) {
        scales[j] = scales[k] = 0;
        this.sweep(j, k, first[j], first[k], second[k], -1);
      } else {
        const alone = Math.abs(own) >= Math.abs(other) ? j : k;
        scales[alone] = 0;
        this.sweep(alone, alone, this.lowerColumn(alone, first)[alone], 0, 0, -1);
        if (alone !== j) j--;
      }
    }
    for (let j = 0; j < size; j++) for (let i = 0; i < j; i++) entries[j * stride + i] = entries[i * stride + j];
    for (const entry of wanted.filter((_, j) => scales[j] > 0)) this.drop(slots[entry]);
  }

  /** out = −K⁻¹ × (the images of the members, where above `least` in size), over the slots. */
  solve(images: Float64Array, out: Float64Array, least: number = 0): Float64Array {
    const { members, terms, split, size } = this;
    out.fill(0, 0, size + 3);
    for (let j = 0; j < split; j++) if (Math.abs(images[members[j]]) > least) terms.add(j, images[members[j]]);
    this.combine(out, true);
    for (let j = split; j < size; j++) if (Math.abs(images[members[j]]) > least) terms.add(j, images[members[j]]);
    return this.combine(out, false);
  }

  /**
   * How the members' values move when an entry's value rises by 1 or, if it is a member, when its image falls by 1,
   * while the others' images stay.
   */
  direction(entry: number, out: Float64Array): Float64Array {
    if (this.slots[entry] >= 0) return this.column(this.slots[entry], out);
    const { members, terms, program, split, size } = this;
    const isUnknown = entry < program.firstRow;
    out.fill(0, 0, size + 3);
    if (isUnknown) for (let j = 0; j < split; j++) terms.add(j, program.entry(entry, members[j]));
    this.combine(out, true);
    if (!isUnknown || program.curvature)
      for (let j = split; j < size; j++) terms.add(j, program.entry(entry, members[j]));
    return this.combine(out, false);
  }

  /** The entry of the tableau for `other` and the entry whose direction this is. */
  tableau(other: number, entry: number, direction: Float64Array): number {
    const { members, slots, program } = this;
    if (slots[other] >= 0) return direction[slots[other]];
    let total = slots[entry] >= 0 ? 0 : program.entry(other, entry);
    const [from, to] =
      other >= program.firstRow ? [this.split, this.size] : [0, program.curvature ? this.size : this.split];
    for (let j = from; j < to; j++) if (direction[j] !== 0) total += program.entry(other, members[j]) * direction[j];
    return total;
  }

  /** Takes an entry in or out, or two together. `first` and `second` must hold their directions. */
  toggle(entry: number, other: number = entry): void {
    const { first, second, slots } = this;
    const own = this.tableau(entry, entry, first);
    const cross = other === entry ? 0 : this.tableau(other, entry, first);
    const theirs = other === entry ? 0 : this.tableau(other, other, second);
    const [enters, otherEnters] = [slots[entry] < 0, slots[other] < 0];
    if (enters) this.append(entry);
    if (slots[other] < 0) this.append(other);
    this.sweep(slots[entry], slots[other], own, cross, theirs, 1);
    if (!enters) this.drop(slots[entry]);
    if (!otherEnters && other !== entry) this.drop(slots[other]);
  }

  /** Allows for a member's row and column of the KKT matrix having gained `changes`, which is by entry. */
  amend(entry: number, changes: Float64Array): void {
    const { first, second, members, size } = this;
    const slot = this.slots[entry];
    this.column(slot, first);
    this.solve(changes, second);
    let square = 0;
    for (let j = 0; j < size; j++) square += changes[members[j]] * second[j];
    // Woodbury's identity.
    this.update(first[slot], second[slot] - 1, square, true);
  }

  /** Allows for `share` × one member's row having been added to another's. */
  absorb(added: number, share: number, into: number): void {
    const { entries, stride } = this.matrix;
    const [own, other] = [this.slots[added], this.slots[into]];
    for (let i = 0; i < this.size; i++) entries[own * stride + i] -= share * entries[other * stride + i];
    for (let j = 0; j < this.size; j++) entries[j * stride + own] -= share * entries[j * stride + other];
  }

  /**
   * Adds the columns in `terms`, which are all of rows or all of unknowns. Without curvature the inverse, like the
   * matrix, has entries only between a row and an unknown.
   */
  private combine(out: Float64Array, ofRows: boolean): Float64Array {
    const { matrix, terms, split, size } = this;
    if (this.program.curvature) matrix.combine(terms, out, size);
    else matrix.combine(terms, out, ofRows ? size - split : split, ofRows ? split : 0);
    terms.count = 0;
    return out;
  }

  private lowerColumn(slot: number, out: Float64Array): Float64Array {
    const { entries, stride } = this.matrix;
    this.column(slot, out);
    for (let i = 0; i < slot; i++) out[i] = entries[i * stride + slot];
    return out;
  }

  private column(slot: number, out: Float64Array): Float64Array {
    const { entries, stride } = this.matrix;
    for (let i = 0, at = slot * stride; i < this.size; i++) out[i] = entries[at++];
    return out.fill(0, this.size, this.size + 3);
  }

  /** Pivots on one slot or two, whose columns are in `first` and `second` but for `mark` in their own places. */
  private sweep(j: number, k: number, own: number, cross: number, other: number, mark: 1 | -1): void {
    const { first, second } = this;
    this.clear(j);
    if (k !== j) this.clear(k);
    first[k] = second[j] = 0;
    first[j] = second[k] = mark;
    if (k !== j) return this.update(own, cross, other, mark > 0);
    second.fill(0, 0, this.size + 1);
    this.update(own, 0, 1, mark > 0);
  }

  /** matrix −= U C⁻¹ Uᵀ, for U = [first, second] and the symmetric C given. While being factored, it has no blocks. */
  private update(own: number, cross: number, other: number, isInverse: boolean): void {
    const { first, second, size, split, outers, matrix } = this;
    const [left, right] = [outers[1], outers[3]];
    const inverse = 1 / (own * other - cross * cross);
    for (let j = 0; j < size; j++) {
      left[j] = (cross * second[j] - other * first[j]) * inverse;
      right[j] = (cross * first[j] - own * second[j]) * inverse;
    }
    const even = (count: number): number => count + (count % 2);
    const half = even(Math.max(split, size - split));
    for (const vector of outers) vector.fill(0, size, size + (size > TILE ? TILE : 5));
    if (!isInverse && size > TILE) {
      // The last tiles overlap the padding, which has room for a whole one.
      for (let j = 0; j < size; j += TILE) for (let i = j; i < size; i += TILE) matrix.addOuters(TILE, outers, i, j);
      return;
    }
    if (!isInverse || this.program.curvature || 2 * half > size + 4) return matrix.addOuters(even(size), outers);
    matrix.addOuters(half, outers, 0, split);
    matrix.addOuters(half, outers, split, 0);
  }

  /** Zeroes a slot's row and column. */
  private clear(slot: number): void {
    const { entries, stride } = this.matrix;
    for (let i = 0; i <= this.size; i++) entries[slot * stride + i] = entries[i * stride + slot] = 0;
  }

  private append(entry: number): void {
    let slot = this.size++;
    this.clear(this.size);
    if (entry >= this.program.firstRow) {
      this.move(this.split, slot);
      slot = this.split++;
    }
    this.slots[(this.members[slot] = entry)] = slot;
  }

  /** The last slot of its kind takes its place. */
  private drop(slot: number): void {
    this.slots[this.members[slot]] = -1;
    if (slot < this.split) {
      this.move(--this.split, slot);
      slot = this.split;
    }
    this.move(this.size - 1, slot);
    this.clear(--this.size);
  }

  /** With its entries in `first` and `second`. */
  private move(from: number, to: number): void {
    if (from === to) return;
    const { members, first, second, size } = this;
    const { entries, stride } = this.matrix;
    this.slots[(members[to] = members[from])] = to;
    [first[to], second[to]] = [first[from], second[from]];
    entries.copyWithin(to * stride, from * stride, from * stride + size);
    for (let j = 0; j < size; j++) entries[j * stride + to] = entries[j * stride + from];
  }
}
