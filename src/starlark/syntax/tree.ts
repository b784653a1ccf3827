// The syntax tree. Runs of operators and of `elif` are flat lists, so the parser's limit on nesting
// bounds the depth of the tree, and every pass may recurse over it.

interface Node {
  /** Offset in the file's text. */
  readonly start: number;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "and" | "or";
export type UnaryOperator = "+" | "-" | "~" | "not";

export type Expression =
  | Identifier
  | StringLiteral
  | NumberLiteral
  | Ellipsis
  | SequenceExpression
  | DictExpression
  | Comprehension
  | UnaryExpression
  | OperatorChain
  | ConditionalExpression
  | DotExpression
  | IndexExpression
  | SliceExpression
  | CallExpression
  | LambdaExpression;

export interface Identifier extends Node {
  readonly kind: "identifier";
  readonly name: string;
}

export interface StringLiteral extends Node {
  readonly kind: "string";
  readonly value: string;
  /** Offset of the first character after the quotes. */
  readonly contentStart: number;
}

interface NumberLiteral extends Node {
  readonly kind: "number";
  readonly value: bigint | number;
}

interface Ellipsis extends Node {
  readonly kind: "ellipsis";
}

interface SequenceExpression extends Node {
  readonly kind: "list" | "tuple";
  readonly elements: readonly Expression[];
}

export interface DictExpression extends Node {
  readonly kind: "dict";
  readonly entries: readonly DictEntry[];
}

export interface DictEntry {
  readonly key: Expression;
  readonly value: Expression;
}

export interface Comprehension extends Node {
  readonly kind: "comprehension";
  /** Present when it makes a dict. */
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly clauses: readonly Clause[];
  /** The names that its `for` clauses bind. */
  readonly locals: ReadonlySet<string>;
}

export type Clause =
  | { readonly kind: "for"; readonly target: Expression; readonly iterable: Expression }
  | { readonly kind: "if"; readonly condition: Expression };

interface UnaryExpression extends Node {
  readonly kind: "unary";
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

/** `first op a op b`, applied from left to right. */
interface OperatorChain extends Node {
  readonly kind: "chain";
  readonly first: Expression;
  readonly links: readonly ChainLink[];
}

export interface ChainLink extends Node {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

export interface ConditionalExpression extends Node {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

interface DotExpression extends Node {
  readonly kind: "dot";
  readonly object: Expression;
  readonly name: string;
  readonly nameStart: number;
}

interface IndexExpression extends Node {
  readonly kind: "index";
  readonly object: Expression;
  readonly index: Expression;
}

interface SliceExpression extends Node {
  readonly kind: "slice";
  readonly object: Expression;
  /** Start, stop and step. */
  readonly bounds: readonly (Expression | undefined)[];
}

export interface CallExpression extends Node {
  readonly kind: "call";
  readonly callee: Expression;
  readonly arguments: readonly Argument[];
}

export interface Argument extends Node {
  readonly kind: "positional" | "keyword" | "*" | "**";
  /** Empty unless it is a keyword argument. */
  readonly name: string;
  readonly value: Expression;
}

interface LambdaExpression extends Node {
  readonly kind: "lambda";
  readonly function: FunctionSyntax;
}

export interface FunctionSyntax extends Node {
  readonly name: string;
  readonly parameters: readonly ParameterSyntax[];
  /** The annotation's source text. */
  readonly returnType: string | undefined;
  readonly body: readonly Statement[];
  /** Its parameters, and the names that its body binds. */
  readonly locals: ReadonlySet<string>;
  /** How deep its body nests, which is what a call costs in stack. */
  readonly depth: number;
  readonly end: number;
}

export type ParameterRole = "ordinary" | "keyword-only" | "varargs" | "kwargs";

export interface ParameterSyntax extends Node {
  readonly name: string;
  readonly role: ParameterRole;
  /** The annotation's source text. */
  readonly type: string | undefined;
  readonly defaultValue: Expression | undefined;
}

export type Statement =
  | ExpressionStatement
  | Assignment
  | DefStatement
  | IfStatement
  | ForStatement
  | ReturnStatement
  | FlowStatement
  | LoadStatement
  | TypeAliasStatement
  | BrokenStatement;

interface ExpressionStatement extends Node {
  readonly kind: "expression";
  readonly expression: Expression;
}

export interface Assignment extends Node {
  readonly kind: "assignment";
  readonly target: Expression;
  /** Present in `x += 1`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly value: Expression;
  readonly end: number;
}

interface DefStatement extends Node {
  readonly kind: "def";
  readonly function: FunctionSyntax;
}

export interface IfStatement extends Node {
  readonly kind: "if";
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Statement[];
}

export interface Branch {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface ForStatement extends Node {
  readonly kind: "for";
  readonly target: Expression;
  readonly iterable: Expression;
  readonly body: readonly Statement[];
}

interface ReturnStatement extends Node {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** A declaration without a value, `x: int`, is a `pass`. */
interface FlowStatement extends Node {
  readonly kind: "break" | "continue" | "pass";
}

export interface LoadStatement extends Node {
  readonly kind: "load";
  readonly label: StringLiteral;
  readonly bindings: readonly LoadBinding[];
}

export interface LoadBinding extends Node {
  readonly local: string;
  readonly original: string;
}

interface TypeAliasStatement extends Node {
  readonly kind: "type-alias";
  readonly name: string;
  readonly definition: Expression;
}

/** A top-level statement that did not parse. */
interface BrokenStatement extends Node {
  readonly kind: "broken";
  /** The names that it seems meant to bind. */
  readonly names: readonly string[];
}
