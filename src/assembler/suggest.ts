import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = word.length < 3 ? 1 : word.length < 6 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const candidateDistance = distance(wanted, candidate.toLowerCase());
    if (candidateDistance < bestDistance) [best, bestDistance] = [candidate, candidateDistance];
  }
  return best;
}

/** The end of a message about an unknown word. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = word.length > 100 ? undefined : nearest(word, candidates);
  return suggestion === undefined ? '' : `; did you mean '${suggestion}'?`;
}

/** The word that `didYouMean` put in a message. */
export function suggestionIn(message: string): string | undefined {
  return /; did you mean '([^']+)'\?$/.exec(message)?.[1];
}
