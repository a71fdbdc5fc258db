import type { ParseOptions, SourceFile } from './options';
import type { TranslationUnit } from './syntax';

/** Reads C. Keep one for as long as you can: it holds the caches. */
export declare class FrontEnd {
  /** Never throws. While nothing that it read has changed, it gives the same object again. */
  parse(file: SourceFile, options?: ParseOptions): TranslationUnit;
}
