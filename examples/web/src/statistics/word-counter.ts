import { Inject } from "quillon";

@Inject
export class WordCounter {
  private readonly segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

  count(text: string): number {
    return [...this.segmenter.segment(text)].filter(({ isWordLike }) => isWordLike).length;
  }
}
