export interface Progress {
  readonly stage: "reading" | "writing";
  readonly done: number;
  readonly total: number;
}

export type OnProgress = (progress: Progress) => void;
