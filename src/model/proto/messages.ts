// The messages of schema.ts once they are decoded: a scalar that is absent has its default, a message is null.

export interface ModuleInfo {
  readonly ruleInfo: readonly RuleInfo[];
  readonly providerInfo: readonly ProviderInfo[];
  readonly funcInfo: readonly FunctionInfo[];
  readonly aspectInfo: readonly AspectInfo[];
  readonly moduleDocstring: string;
  readonly file: string;
  readonly moduleExtensionInfo: readonly ModuleExtensionInfo[];
  readonly repositoryRuleInfo: readonly RepositoryRuleInfo[];
  readonly macroInfo: readonly MacroInfo[];
  readonly starlarkOtherSymbolInfo: readonly OtherSymbolInfo[];
}

export interface OriginKey {
  readonly name: string;
  readonly file: string;
}

interface WithDoc {
  readonly docString: string;
}

export interface SymbolInfo extends WithDoc {
  readonly originKey: OriginKey | null;
}

interface WithAttributes {
  readonly attribute: readonly AttributeInfo[];
}

export interface RuleInfo extends SymbolInfo, WithAttributes {
  readonly ruleName: string;
  readonly advertisedProviders: ProviderNameGroup | null;
  readonly test: boolean;
  readonly executable: boolean;
}

export interface MacroInfo extends SymbolInfo, WithAttributes {
  readonly macroName: string;
  readonly finalizer: boolean;
}

export interface RepositoryRuleInfo extends SymbolInfo, WithAttributes {
  readonly ruleName: string;
  readonly environ: readonly string[];
}

export interface AspectInfo extends SymbolInfo, WithAttributes {
  readonly aspectName: string;
  readonly aspectAttribute: readonly string[];
}

export interface ModuleExtensionInfo extends SymbolInfo {
  readonly extensionName: string;
  readonly tagClass: readonly (WithDoc & WithAttributes & { readonly tagName: string })[];
}

export interface AttributeInfo extends WithDoc {
  readonly name: string;
  readonly type: number;
  readonly mandatory: boolean;
  readonly providerNameGroup: readonly ProviderNameGroup[];
  readonly defaultValue: string;
  readonly nonconfigurable: boolean;
  readonly nativelyDefined: boolean;
  readonly values: readonly string[];
}

export interface ProviderInfo extends SymbolInfo {
  readonly providerName: string;
  readonly fieldInfo: readonly (WithDoc & { readonly name: string })[];
  readonly init: FunctionInfo | null;
}

export interface FunctionInfo extends SymbolInfo {
  readonly functionName: string;
  readonly parameter: readonly ParameterInfo[];
  readonly return: WithDoc | null;
  readonly deprecated: WithDoc | null;
}

export interface ParameterInfo extends WithDoc {
  readonly name: string;
  readonly defaultValue: string;
  readonly mandatory: boolean;
  readonly role: number;
}

export interface OtherSymbolInfo {
  readonly name: string;
  readonly doc: string;
  readonly typeName: string;
}

export interface ProviderNameGroup {
  readonly providerName: readonly string[];
  readonly originKey: readonly OriginKey[];
}
