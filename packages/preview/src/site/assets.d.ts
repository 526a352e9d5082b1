/** The browser's files, which build.js makes from src/page: the published page's, and the review tools'. */
export declare const assets: Record<'site' | 'review', { readonly script: string; readonly style: string }>;
