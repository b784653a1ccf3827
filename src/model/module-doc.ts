// What a Starlark file documents, as plain data. It follows Bazel's stardoc_output.ModuleInfo, and adds
// what pages need and that proto lacks: positions, types, constants' values and inherited attributes.
import type { Position } from "../support/diagnostics.js";

/** Documentation text, dedented, and where it was written. */
export interface Prose {
  readonly text: string;
  /** Where the first line is. The others follow it line by line, unless `linePositions` says otherwise. */
  readonly position?: Position;
  /** One for each line, for text that was put together from several places. */
  readonly linePositions?: readonly Position[];
}

/** Where a value was first given a name, before any re-export. */
export interface Origin {
  readonly name: string;
  /** The label of its file, or `<native>` for what is built into Bazel. */
  readonly file: string;
}

export interface ModuleDoc {
  /** `//pkg:file.bzl` in the workspace, `@repo//pkg:file.bzl` elsewhere; for a proto, what the proto says. */
  readonly label: string;
  readonly doc: Prose;
  /** Sorted by name. A struct's members have dotted names: `paths.join`, `Gauge.TYPEDEF`. */
  readonly symbols: readonly SymbolDoc[];
  /** Public names whose values come from a repository that is not on disk. */
  readonly unknownSymbols?: readonly UnknownSymbol[];
}

export interface UnknownSymbol {
  readonly name: string;
  /** The label that it was loaded from. */
  readonly from: string;
}

export type SymbolDoc =
  RuleDoc | MacroDoc | RepositoryRuleDoc | AspectDoc | ModuleExtensionDoc | ProviderDoc | FunctionDoc | ConstantDoc;

interface Documented {
  readonly name: string;
  readonly doc: Prose;
  /** Where it is defined. Protos do not tell. */
  readonly position?: Position;
  /** The repositories (`@name`) whose absence left something out of this entry. */
  readonly missingRepositories?: readonly string[];
}

interface Exported extends Documented {
  readonly origin?: Origin;
}

export interface RuleDoc extends Exported {
  readonly kind: "rule";
  readonly attributes: readonly AttributeDoc[];
  readonly provides: readonly ProviderReference[];
  readonly test: boolean;
  readonly executable: boolean;
}

/** A symbolic macro. A legacy macro is a function. */
export interface MacroDoc extends Exported {
  readonly kind: "macro";
  readonly attributes: readonly AttributeDoc[];
  readonly finalizer: boolean;
}

export interface RepositoryRuleDoc extends Exported {
  readonly kind: "repo-rule";
  readonly attributes: readonly AttributeDoc[];
  readonly environ: readonly string[];
}

export interface AspectDoc extends Exported {
  readonly kind: "aspect";
  readonly attributes: readonly AttributeDoc[];
  /** The attributes that it propagates along. */
  readonly aspectAttributes: readonly string[];
}

export interface ModuleExtensionDoc extends Exported {
  readonly kind: "module-extension";
  readonly tagClasses: readonly TagClassDoc[];
}

export interface TagClassDoc extends Documented {
  readonly attributes: readonly AttributeDoc[];
}

export interface ProviderDoc extends Exported {
  readonly kind: "provider";
  readonly fields: readonly ProviderFieldDoc[];
  readonly init?: FunctionDoc;
}

export type ProviderFieldDoc = Documented;

export interface FunctionDoc extends Exported {
  readonly kind: "function";
  /** In the order of declaration. A keyword-only parameter with no `varargs` before it implies a bare `*`. */
  readonly parameters: readonly ParameterDoc[];
  readonly returns?: Prose;
  /** A type expression, from the annotation. */
  readonly returnType?: string;
  readonly deprecated?: Prose;
  /** Entries of `Args:` that name no parameter, and that `**kwargs` takes. */
  readonly keywords?: readonly ParameterDoc[];
  /** Where `**kwargs` goes. */
  readonly forwarding?: Forwarding;
}

export interface ParameterDoc extends Documented {
  readonly role: "ordinary" | "positional-only" | "keyword-only" | "varargs" | "kwargs";
  readonly mandatory: boolean;
  /** As Starlark's `repr` writes it. */
  readonly defaultValue?: string;
  /** A type expression: from the annotation, from `name (type):`, or from the attribute that it is passed to. */
  readonly type?: string;
  /** Set when the doc was taken from what the parameter is passed to. */
  readonly inheritedFrom?: Origin;
}

/** What a wrapper's `**kwargs` can carry. */
export interface Forwarding {
  /** The callables that finally receive it. One that is not on disk has the label that it was loaded from. */
  readonly destinations: readonly Origin[];
  /** Whether it also goes to something that has no name to show. */
  readonly hasUnknownDestination: boolean;
  /** Attributes of the one destination, each with `inheritedFrom`; empty when there are several. */
  readonly attributes: readonly AttributeDoc[];
  /** Parameters of the functions on the way, each with `inheritedFrom`. */
  readonly parameters: readonly ParameterDoc[];
  /** Whether Bazel's common attributes (`tags`, `visibility`…) get through too. */
  readonly commonAttributes: boolean;
}

/** A global with a `#:` doc comment. */
export interface ConstantDoc extends Exported {
  readonly kind: "constant";
  /** What Starlark's `type` gives. */
  readonly typeName: string;
  /** As Starlark's `repr` writes it. Protos do not tell. */
  readonly value?: string;
}

/** Named as the function of `attr` that declares it. */
export type AttributeType =
  | "name"
  | "bool"
  | "int"
  | "int_list"
  | "label"
  | "label_list"
  | "label_keyed_string_dict"
  | "label_list_dict"
  | "output"
  | "output_list"
  | "string"
  | "string_dict"
  | "string_keyed_label_dict"
  | "string_list"
  | "string_list_dict"
  | "unknown";

export interface AttributeDoc extends Documented {
  readonly type: AttributeType;
  readonly mandatory: boolean;
  /** As Starlark's `repr` writes it. */
  readonly defaultValue?: string;
  /** The allowed values, as Starlark's `repr` writes them; empty when any is allowed. */
  readonly values: readonly string[];
  /** A dependency must have every provider of at least one group. */
  readonly providers: readonly (readonly ProviderReference[])[];
  readonly configurable: boolean;
  /** Whether Bazel defines it, as it does the common attributes. */
  readonly nativelyDefined: boolean;
  readonly executable?: boolean;
  readonly inheritedFrom?: Origin;
}

export interface ProviderReference {
  readonly name: string;
  readonly origin?: Origin;
}
