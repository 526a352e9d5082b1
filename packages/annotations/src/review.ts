import type { Metadata } from '@cueline/core';

/** Some media and the reviews of it: the content of one `.otio` file. */
export interface ReviewGroup {
  name?: string;
  /** In playing order. */
  media: ReviewMedia[];
  reviews: Review[];
  /** The timeline's. */
  metadata?: Metadata;
}

/** One thing under review. */
export interface ReviewMedia {
  name: string;
  /** A URL, or a path relative to the review's file. */
  url?: string;
  frameRate: number;
  /** How many frames are reviewed. */
  duration: number;
  /** The first of them, counted from 0 as a clip's source range is. 0 by default. */
  startFrame?: number;
  vendorName?: string;
  artistName?: string;
  vendorId?: string;
  clientId?: string;
  clipUuid?: string;
  /** The rest of its clip's metadata. */
  metadata?: Metadata;
}

/** One sitting. */
export interface Review {
  title: string;
  /** ISO 8601, often without a zone, and so kept as text. */
  startTime?: string;
  participants?: string[];
  location?: string;
  /** On the whole review, in Markdown. */
  notes?: string;
  items: ReviewItem[];
  /** The rest of its track's metadata. */
  metadata?: Metadata;
}

/** What one review says about one piece of media. */
export interface ReviewItem {
  /** One of the group's. */
  media: ReviewMedia;
  frames: ReviewFrame[];
}

/** A note, a status or a drawing on a frame. */
export interface ReviewFrame {
  /** As review tools count: media that starts at 0 has frame 1 first. */
  frame: number;
  /** How many frames it is about. 1 by default. */
  duration?: number;
  /** In Markdown. */
  note?: string;
  /** Such as `approved`. Studios have their own words. */
  status?: string;
  /** The URL of a picture of the drawing. */
  image?: string;
  /** The program that drew it. */
  renderer?: string;
  /** The OpenColorIO name of the drawing's colour space. */
  colorSpace?: string;
  /** The picture's width and height in pixels. */
  canvasSize?: number[];
  /** The drawing: paint commands in order, and any others as the file had them. */
  commands?: unknown[];
  /** The rest of its clip's metadata. */
  metadata?: Metadata;
}
