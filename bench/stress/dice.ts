import { total } from "../reference/table";
import { listOf, Random } from "../simulation";

/** The random choices behind one problem. */
export class Dice {
  readonly random: Random;
  /** A stream of its own for rare traits, so that adding one leaves the problems of most seeds as they were. */
  readonly rare: Random;
  /** Whether it has only measures of mean and variance, with a variance as objective, and whether under a factor model. */
  readonly variances?: "sample" | "factor model";
  /** What is unusual about the problem. */
  readonly traits: string[] = [];

  /** With `released`, a seed draws what it did in version 0.1.0, so no addition may take a random number then. */
  constructor(
    seed: number,
    readonly released: boolean,
  ) {
    this.random = new Random(Math.imul(seed, 0x9e3779b1));
    this.rare = new Random(Math.imul(seed, 0x85ebca6b) ^ 0x27d4eb2f);
    // By the seed's remainder, so that the other seeds draw what they did before there was such a trait.
    if (!released) this.variances = ([undefined, "sample", "factor model"] as const)[seed % 41];
    if (this.variances) this.traits.push(`variances of a ${this.variances}`);
  }

  readonly has = (trait: string, probability: number): boolean =>
    this.random.chance(probability) && this.traits.push(trait) > 0;

  /** A trait that version 0.1.0 lacked. */
  readonly adds = (trait: string, probability: number): boolean => !this.released && this.has(trait, probability);

  readonly rarely = (trait: string, probability: number): boolean =>
    !this.released && this.rare.chance(probability) && this.traits.push(trait) > 0;

  /** Long only, and summing to 1. */
  portfolio(assets: number): Float64Array {
    const amounts = listOf(assets, (i) => (i > 0 && this.random.chance(0.2) ? 0 : this.random.uniform()));
    const sum = total(amounts);
    return Float64Array.from(amounts, (amount) => amount / sum);
  }
}
