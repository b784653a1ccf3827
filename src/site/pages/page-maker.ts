import { posix } from "node:path";
import { createBzlDomain } from "../../bzl-domain/domain.js";
import { Extractor } from "../../extract/extractor.js";
import { PageParser } from "../../myst/page-parser.js";
import type { PageSource } from "../../myst/page.js";
import { type Diagnostic, error, startOf } from "../../support/diagnostics.js";
import { FileError } from "../../support/file-reader.js";
import { generatedSymbols } from "../discovery/generated-pages.js";
import { internalError } from "../internal-error.js";
import type { Project } from "../project.js";
import { HOME, inFolder } from "../router.js";
import { type ApiFile, deservesPage, moduleMyst, pageStem } from "./module-page.js";
import type { SitePage } from "./site-page.js";

/** One source file to make a page from. An API page's id is known only once its file is read. */
export type PageJob =
  | ({ readonly kind: "api" } & ApiFile)
  | { readonly kind: "page"; readonly path: string; readonly id: string; readonly evenIfGenerated?: boolean };

export interface PageResult {
  /** None for a file that has nothing to show, cannot be read, or is a generated page. */
  readonly sitePage?: SitePage;
  /** For a checked-in page that Stardoc wrote: what it documents. */
  readonly generatedSymbols?: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly filesRead: readonly string[];
}

/** Makes each page from its own source alone. Every thread has one. */
export class PageMaker {
  readonly #extractor: Extractor;
  readonly #parser: PageParser;

  constructor(private readonly project: Project) {
    this.#extractor = new Extractor(project.workspace, { inherit: true });
    this.#parser = new PageParser({
      reader: project.reader,
      docsFolder: project.docsFolder,
      workspaceRoot: project.root,
      domains: [createBzlDomain({ repository: project.repository })],
      extlinks: project.settings.extlinks,
      substitutions: project.settings.substitutions,
    });
  }

  make(job: PageJob): Promise<PageResult> {
    const making = job.kind === "api" ? this.#makeApiPage(job) : this.#makeProsePage(job);
    return making.catch((cause: unknown) => ({ diagnostics: [internalError(cause, job.path)], filesRead: [job.path] }));
  }

  invalidate(paths: ReadonlySet<string>): void {
    this.#extractor.invalidate(paths);
  }

  async #makeApiPage(file: ApiFile): Promise<PageResult> {
    const { path } = file;
    const { module, diagnostics, filesRead } = await this.#extractor.extract(path);
    const extraction = { diagnostics, filesRead: [path, ...filesRead] };
    if (!module || !deservesPage(module, this.project)) return extraction;
    const id = inFolder(this.project.settings.api.prefix, pageStem(module, path, this.project));
    return this.#parse(id, "api", moduleMyst(module, file, this.project), extraction);
  }

  async #makeProsePage({ path, id, evenIfGenerated }: PageJob & { kind: "page" }): Promise<PageResult> {
    const diagnostics: Diagnostic[] = [];
    const reading = { diagnostics, filesRead: [path] };
    try {
      const text = this.project.reader.readText(path, (diagnostic) => diagnostics.push(diagnostic));
      const symbols = evenIfGenerated || id === HOME ? [] : generatedSymbols(text);
      if (symbols.length > 0) return { ...reading, generatedSymbols: symbols };
      return await this.#parse(id, "page", { text, path }, reading);
    } catch (cause) {
      if (!(cause instanceof FileError)) throw cause;
      diagnostics.push(error(cause.code, `cannot read this page: ${cause.message}`, startOf(path)));
      return reading;
    }
  }

  async #parse(id: string, kind: SitePage["kind"], source: PageSource, earlier: PageResult): Promise<PageResult> {
    const page = await this.#parser.parse(source);
    const title = page.title?.trim() || (id === HOME ? this.project.title : posix.basename(id));
    return {
      sitePage: { id, kind, sourcePath: source.path, title, page, markdown: source.text },
      diagnostics: [...earlier.diagnostics, ...page.diagnostics],
      filesRead: [...earlier.filesRead, ...page.filesRead],
    };
  }
}
