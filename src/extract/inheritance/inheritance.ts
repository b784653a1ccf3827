// Adds to a symbol's docs what it inherits: a wrapper from what it calls, a symbolic macro from its
// `inherit_attrs`, and either from what its tags name. docs/inheritance.md has the rules.
import { InstantiableDefinition } from "../../bazel/api/definition.js";
import { NATIVE_FILE, NativeValue } from "../../bazel/api/native-value.js";
import { Macro } from "../../bazel/api/rules.js";
import type { FunctionDoc, MacroDoc, Origin, Prose, SymbolDoc } from "../../model/module-doc.js";
import { Budget, LimitError, StarlarkFunction, Unknown, type Value } from "../../starlark/index.js";
import { warning, type Report } from "../../support/diagnostics.js";
import { LIMITS } from "../../support/limits.js";
import { compareText } from "../../support/text.js";
import type { Context } from "../symbols/context.js";
import { describeValue } from "../symbols/describe.js";
import { declareForwarding, inferForwarding } from "./forwarding.js";
import { allOf, membersOf, type Library } from "./members.js";
import { inheritParameter, overrideMembers } from "./parameters.js";
import { replaceTags } from "./tag-syntax.js";
import { Tags } from "./tags.js";
import { Wrapper } from "./wrapper.js";

/** The faults of a symbol that is only inherited from belong to its own file's page. */
const IGNORE: Report = () => undefined;

/** Serves the symbols of one file, which share a budget. */
export class Inheritance implements Library {
  readonly #budget = new Budget();
  readonly #described = new Map<Value, SymbolDoc | undefined>();
  readonly #inProgress = new Set<Value>();

  constructor(
    private readonly context: Context,
    /** For a function of a stand-in, the unknown that it stands in for. */
    private readonly standsInFor: (value: Value) => Unknown | undefined,
  ) {}

  apply(value: Value, doc: SymbolDoc): SymbolDoc {
    const wasExhausted = this.#budget.isExhausted;
    try {
      return this.#inherit(value, doc, this.context.report);
    } catch (thrown) {
      if (!(thrown instanceof LimitError) || !doc.position) throw thrown;
      const message = `cannot work out what ${doc.name} inherits: ${thrown.message}`;
      if (!wasExhausted) this.context.report(warning("limit-exceeded", message, doc.position));
      return mapProse(doc, (prose) => replaceTags(prose, () => undefined));
    }
  }

  describe(value: Value): SymbolDoc | undefined {
    if (!this.#described.has(value) && !this.#inProgress.has(value) && !this.standsInFor(value)) {
      const doc = describeValue("", value, { ...this.context, report: IGNORE });
      this.#described.set(value, doc && this.#inherit(value, doc, IGNORE));
    }
    const doc = this.#described.get(value);
    if (doc) this.#budget.spend("attributes" in doc ? doc.attributes.length : 1);
    return doc;
  }

  originOf(value: Value): Origin | undefined {
    const loadedAs = (name: string | undefined, { sources: [source] }: Unknown) =>
      name !== undefined && source ? { name, file: source.label } : undefined;
    if (value instanceof Unknown) return loadedAs(value.name, value);
    if (value instanceof NativeValue) return value.isRule ? { name: value.name, file: NATIVE_FILE } : undefined;
    if (value instanceof InstantiableDefinition) {
      return value.exported && { name: value.exported.name, file: value.exported.module.label };
    }
    if (!(value instanceof StarlarkFunction)) return undefined;
    const original = this.standsInFor(value);
    return original ? loadedAs(value.name, original) : { name: value.name, file: value.module.label };
  }

  #inherit(value: Value, doc: SymbolDoc, report: Report): SymbolDoc {
    if (!(value instanceof StarlarkFunction || value instanceof Macro)) return doc;
    if (this.#inProgress.size >= LIMITS.callDepth) throw new LimitError("its chain of inheritance is too long");
    this.#inProgress.add(value);
    try {
      const tags = new Tags(value, {
        library: this,
        budget: this.#budget,
        report,
        isBeingDescribed: (other) => this.#inProgress.has(other),
      });
      const expanded = mapProse(doc, (prose) => tags.expand(prose, prose === doc.doc ? "description" : "entry"));
      const missing = this.context.gaps.repositories(tags.unknowns);
      if (expanded.kind === "function" && value instanceof StarlarkFunction) {
        return lacking(this.#forFunction(value, expanded, tags.sources), missing);
      }
      return lacking(
        expanded.kind === "macro" && value instanceof Macro ? this.#forMacro(value, expanded) : expanded,
        missing,
      );
    } finally {
      this.#inProgress.delete(value);
    }
  }

  #forFunction(value: StarlarkFunction, doc: FunctionDoc, sources: readonly Value[]): FunctionDoc {
    const kwargs = doc.parameters.find(({ role }) => role === "kwargs");
    const mayForward = kwargs !== undefined && value.mayUse(kwargs.name);
    const isMacro = doc.parameters[0]?.name === "name";
    const lacksDocs = doc.parameters.some((parameter) => parameter.doc.text === "");
    if (!mayForward && !(isMacro && lacksDocs) && sources.length === 0) return doc;

    const wrapper = new Wrapper(value, this.#budget);
    const parameters = doc.parameters.map((parameter) => inheritParameter(parameter, wrapper, sources, this));
    const render = (given: Value) => this.context.renderer.attributeValue(given, value.position);
    const forwarding =
      kwargs && sources.length > 0
        ? declareForwarding(wrapper, sources, { library: this, render })
        : inferForwarding(wrapper, { library: this, render });
    if (!forwarding) return { ...doc, parameters };
    const overridden = doc.keywords ? overrideMembers(doc.keywords, forwarding) : { forwarding };
    const lenders = new Set(
      allOf(forwarding).length > 0 ? [...sources, ...wrapper.deliveries.map(({ callee }) => callee)] : [],
    );
    const missing = [...lenders].flatMap((lender) => this.describe(lender)?.missingRepositories ?? []);
    return lacking({ ...doc, parameters, ...overridden }, missing);
  }

  #forMacro({ source, inherited }: Macro, doc: MacroDoc): MacroDoc {
    const origins = new Map(membersOf(source, this).attributes.map(({ name, inheritedFrom }) => [name, inheritedFrom]));
    return {
      ...doc,
      doc: doc.doc.text === "" ? (this.describe(source)?.doc ?? doc.doc) : doc.doc,
      attributes: doc.attributes.map((attribute) =>
        inherited.has(attribute.name) && !attribute.nativelyDefined
          ? { ...attribute, inheritedFrom: origins.get(attribute.name) }
          : attribute,
      ),
    };
  }
}

function lacking<Doc extends SymbolDoc>(doc: Doc, repositories: readonly string[] = []): Doc {
  if (repositories.length === 0) return doc;
  const all = new Set([...(doc.missingRepositories ?? []), ...repositories]);
  return { ...doc, missingRepositories: [...all].sort(compareText) };
}

/** Changes each text of a function or a symbolic macro. */
function mapProse(symbol: SymbolDoc, change: (prose: Prose) => Prose): SymbolDoc {
  const changed = <Item extends { readonly doc: Prose }>(item: Item): Item => {
    const doc = change(item.doc);
    return doc === item.doc ? item : { ...item, doc };
  };
  if (symbol.kind === "macro") return { ...changed(symbol), attributes: symbol.attributes.map(changed) };
  if (symbol.kind !== "function") return symbol;
  return {
    ...changed(symbol),
    parameters: symbol.parameters.map(changed),
    keywords: symbol.keywords?.map(changed),
    returns: symbol.returns && change(symbol.returns),
    deprecated: symbol.deprecated && change(symbol.deprecated),
  };
}
