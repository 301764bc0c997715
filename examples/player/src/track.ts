export interface Track {
  readonly title: string;
  readonly url: string;
  readonly plays: number;
}
