// What `@inherit(name)` and `@argdoc(name.attribute)` mean. Names are looked up as the symbol's code would.
import type { Definition } from "../../bazel/api/definition.js";
import { NativeValue } from "../../bazel/api/native-value.js";
import type { Prose } from "../../model/module-doc.js";
import { StarlarkFunction, StarlarkObject, Unknown, type Value } from "../../starlark/index.js";
import { warning, type Report } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/spelling.js";
import type { Library } from "./library.js";
import { allOf, membersOf } from "./members.js";
import { replaceTags, type Tag } from "./tag-syntax.js";

/** The tags of one symbol. */
export class Tags {
  /** What its `@inherit` tags name. */
  readonly sources: Value[] = [];
  /** What its tags name in repositories that are not on disk. */
  unknown: Unknown | undefined;

  constructor(
    private readonly owner: StarlarkFunction | Definition,
    private readonly library: Library,
    private readonly report: Report,
  ) {}

  /** The text of an inherited symbol is inserted only in a description. */
  expand(prose: Prose, place: "description" | "entry"): Prose {
    return replaceTags(prose, (tag) => {
      const text = tag.kind === "inherit" ? this.#inherit(tag) : this.#argdoc(tag);
      this.library.budget.spend(1 + (text?.text.length ?? 0));
      return tag.kind === "inherit" && place === "entry" ? undefined : text;
    });
  }

  #inherit(tag: Tag): Prose | undefined {
    const source = this.#resolve(tag.target.split("."), tag);
    if (source === undefined) return undefined;
    if (!this.sources.includes(source)) this.sources.push(source);
    return this.library.describe(source)?.doc;
  }

  #argdoc(tag: Tag): Prose | undefined {
    const path = tag.target.split(".");
    const name = path.pop() ?? "";
    if (path.length === 0) return this.#warn(tag, "it takes a rule and an attribute, as in @argdoc(my_rule.srcs)");
    const source = this.#resolve(path, tag);
    if (source === undefined || source instanceof Unknown || source instanceof NativeValue) return undefined;
    const members = allOf(membersOf(source, this.library));
    const member = members.find((each) => each.name === name);
    const names = members.map((each) => each.name);
    return member?.doc ?? this.#warn(tag, `${path.join(".")} has no attribute "${name}"${didYouMean(name, names)}`);
  }

  #resolve([first = "", ...fields]: readonly string[], tag: Tag): Value | undefined {
    const { owner } = this;
    const globals = (owner instanceof StarlarkFunction ? owner.module : owner.exported?.module)?.globals;
    let value = owner instanceof StarlarkFunction ? owner.lookup(first) : globals?.get(first)?.value;
    if (value === undefined)
      return this.#warn(tag, `"${first}" is not defined${didYouMean(first, globals?.keys() ?? [])}`);
    for (const field of fields) {
      const object: StarlarkObject | undefined = value instanceof StarlarkObject ? value : undefined;
      value = object?.attribute?.(field);
      if (value !== undefined) continue;
      return this.#warn(tag, `there is no field "${field}"${didYouMean(field, object?.attributeNames?.() ?? [])}`);
    }
    if (value instanceof Unknown) this.unknown = Unknown.join(value, this.unknown);
    else if (this.library.leadsBack(value)) return this.#warn(tag, "it leads back to this symbol");
    else if (!this.library.originOf(value)) return this.#warn(tag, "this is not a rule or a macro");
    return value;
  }

  #warn({ kind, target, position }: Tag, problem: string): undefined {
    this.report(warning("unknown-inherit", `@${kind}(${target}): ${problem}`, position ?? this.owner.position));
    return undefined;
  }
}
