export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The line in the SVG file, from 1. */
  readonly line?: number;
  /** The `id` of the element concerned. */
  readonly id?: string;
  /** Set on a warning that stands for this many others of its code. */
  readonly more?: number;
}

/** Collects a job's warnings. One that is repeated word for word, as a `use` does, is kept once. */
export class Warnings {
  private readonly byKey = new Map<string, Warning>();

  add(
    code: string,
    message: string,
    where: { readonly line?: number; readonly id?: string } = {},
  ): void {
    const { line, id } = where;
    this.byKey.set(`${line} ${id} ${message}`, {
      code,
      message,
      ...(line && { line }),
      ...(id && { id }),
    });
  }

  drop(isNeedless: (warning: Warning) => boolean): void {
    for (const [key, warning] of this.byKey) if (isNeedless(warning)) this.byKey.delete(key);
  }

  get all(): Warning[] {
    return [...this.byKey.values()];
  }
}

/** The first `most` of each code, and after the last of them a warning that counts the rest. */
export function firstOfEach(warnings: readonly Warning[], most: number): Warning[] {
  const totals = new Map<string, number>();
  const seen = new Map<string, number>();
  for (const { code, more = 1 } of warnings) totals.set(code, (totals.get(code) ?? 0) + more);
  return warnings.flatMap((warning) => {
    const { code } = warning;
    const number = (seen.get(code) ?? 0) + 1;
    const more = (totals.get(code) ?? 0) - most;
    seen.set(code, number);
    if (number > most) return [];
    return number === most && more > 0
      ? [warning, { code, message: `and ${more} more of this kind (${code}).`, more }]
      : [warning];
  });
}
