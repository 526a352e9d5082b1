import { fileNameOfUrl } from '../io/paths.js';
import { ExternalReference, type Clip } from '../model/index.js';

/** The name of a clip's camera file, if its media has a URL. */
export function fileNameOf({ mediaReference: media }: Clip): string {
  return media instanceof ExternalReference ? fileNameOfUrl(media.targetUrl) : '';
}

/** What to call a clip's media: the asset's name, else the clip's, else the file's. */
export const mediaNameOf = (clip: Clip): string => clip.mediaReference.name || clip.name || fileNameOf(clip);
