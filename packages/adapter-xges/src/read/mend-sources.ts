const SOURCE_METADATA =
  /^([ \t]*<source track-id='\d+' (?:properties='[^'\n]*' )?metadatas=')(.*;)(?=' +children-properties=')/gm;

/**
 * GES writes the metadata of a `<source>` without escaping it, so a clip marker whose comment has `'`, `<` or `&`
 * makes the file ill-formed.
 */
export const mendSources = (text: string): string =>
  text.replace(
    SOURCE_METADATA,
    (_, start: string, metadata: string) =>
      start +
      metadata.replace(
        /['<]|&(?!(?:quot|apos|amp|lt|gt|#\w+);)/g,
        (character) => `&#${character.charCodeAt(0)};`,
      ),
  );
