/**
 * Random automata, each paired with a plain predicate for its language. The predicates follow the definitions of the
 * operations, by trying every way to split a word, and share no code with the automata.
 */
import { printModel } from "../../../src/fsm/index.js";
import { Automaton } from "../../../src/fsm/public.js";
import { ModelMaker, UNIVERSE } from "../models.js";
import { Oracle } from "../oracle.js";

export type Word = readonly string[];

export interface Specimen {
  readonly automaton: Automaton;
  readonly has: (word: Word) => boolean;
  /** How it was made. */
  readonly recipe: string;
}

/** Every word up to this long, shortest first. */
export function wordsUpTo(length: number, names: Word = UNIVERSE): Word[] {
  const words: Word[] = [[]];
  for (const word of words) if (word.length < length) words.push(...names.map((name) => [...word, name]));
  return words;
}

const LABELS: [string, (name: string) => boolean][] = [
  ["a", (name) => name === "a"],
  ["a", (name) => name === "a"],
  ["b", (name) => name === "b"],
  ["[a b]", (name) => name === "a" || name === "b"],
  ["[c {x}d]", (name) => name === "c" || name === "{x}d"],
  ["{x}*", (name) => name.startsWith("{x}")],
  ["[##any ^ a]", (name) => name !== "a"],
  ["[##local {x}d ^ b]", (name) => name === "{x}d" || (!name.startsWith("{") && name !== "b")],
  ["[]", () => false],
];

function specimen(automaton: Automaton, recipe: string, decide: (word: Word) => boolean): Specimen {
  const known = new Map<string, boolean>();
  const has = (word: Word) => {
    const key = `${word.length} ${word.join()}`;
    if (!known.has(key)) known.set(key, decide(word));
    return known.get(key)!;
  };
  return { automaton, recipe, has };
}

function splits(word: Word): [Word, Word][] {
  return Array.from({ length: word.length + 1 }, (_, at) => [word.slice(0, at), word.slice(at)]);
}

function isRepeat(word: Word, has: Specimen["has"], min: number, max: number): boolean {
  if (word.length === 0) return min <= 0 || has([]);
  return max > 0 && splits(word).some(([x, y]) => x.length > 0 && has(x) && isRepeat(y, has, min - 1, max - 1));
}

export class SpecimenMaker extends ModelMaker {
  /** @param joinsOnly Only concatenate, unite and repeat, which keep counters. */
  specimen(depth: number, joinsOnly = false): Specimen {
    if (depth === 0) return this.oneIn(2) ? this.fromStates() : this.fromNotation();
    const { automaton: a, has: inA, recipe: x } = this.specimen(depth - 1, joinsOnly);
    const { automaton: b, has: inB, recipe: y } = this.specimen(this.below(depth), joinsOnly);
    const min = this.below(3);
    const max = this.pick([min, min + 1, min + 2, Infinity]);
    const operations = [
      () => specimen(a.concat(b), `concat(${x}; ${y})`, (word) => splits(word).some(([u, v]) => inA(u) && inB(v))),
      () => specimen(a.union(b), `union(${x}; ${y})`, (word) => inA(word) || inB(word)),
      () => specimen(a.repeat(min, max), `repeat(${x}; ${min}, ${max})`, (word) => isRepeat(word, inA, min, max)),
      () => specimen(a.optional(), `optional(${x})`, (word) => word.length === 0 || inA(word)),
      () => specimen(a.intersect(b), `intersect(${x}; ${y})`, (word) => inA(word) && inB(word)),
      () => specimen(a.minus(b), `minus(${x}; ${y})`, (word) => inA(word) && !inB(word)),
      () => specimen(a.complement(), `complement(${x})`, (word) => !inA(word)),
      () => specimen(a.determinize(), `determinize(${x})`, inA),
      () => specimen(a.minimize(), `minimize(${x})`, inA),
    ];
    return this.pick(operations.slice(0, joinsOnly ? 4 : undefined))();
  }

  /** Mostly a word that the automaton goes on with, so that long words get near its counts. */
  ramble(automaton: Automaton, length: number): Word {
    const word: string[] = [];
    while (word.length < length) {
      const viable = UNIVERSE.filter((name) => automaton.acceptsPrefix([...word, name]));
      word.push(this.pick(viable.length === 0 || this.oneIn(12) ? UNIVERSE : viable));
    }
    return word;
  }

  fromStates(most = 4): Specimen {
    const length = 1 + this.below(most);
    const states = Array.from({ length }, () => ({
      final: this.oneIn(2),
      edges: Array.from({ length: this.below(4) }, () => ({ label: this.pick(LABELS), to: this.below(length) })),
    }));
    const data = states.map(({ final, edges }) => ({
      final,
      edges: edges.map(({ label, to }) => ({ on: label[0], to })),
    }));
    const from = (state: number, word: Word): boolean =>
      word.length === 0
        ? states[state]!.final
        : states[state]!.edges.some(({ label, to }) => label[1](word[0]!) && from(to, word.slice(1)));
    return specimen(Automaton.fromStates(data), JSON.stringify(data), (word) => from(0, word));
  }

  private fromNotation(): Specimen {
    const model = { ...this.model(12), elementsFirst: false };
    const oracle = new Oracle(model, { namelessBlocks: true });
    return specimen(Automaton.parse(printModel(model)), printModel(model), (word) => oracle.accepts(word));
  }
}
