import type { ApplicationDetail, Collection, FeedState, Views } from '../overview/views.ts';

// What the server sends the page. A stream has one JSON value a line.

/** One collection's changes since the last message. A null view has been deleted. */
export type FeedMessage = {
  [Name in Collection]: { collection: Name; state: FeedState; changes: [key: string, view: Views[Name] | null][] };
}[Collection];

/** An empty message only shows that the connection is alive. */
export type StreamMessage = FeedMessage | { collection?: undefined };

export type LogStream = 'stdout' | 'stderr';

export interface LogMessage {
  /** A new driver's log begins, so what was shown is dropped. */
  isReset?: boolean;
  text?: string;
  /** Why there is no log, or no more of it. Empty while it grows. */
  note?: string;
}

export interface EventView {
  time: string;
  isWarning: boolean;
  reason: string;
  message: string;
}

export interface ApplicationPage {
  application: ApplicationDetail;
  spec: string;
  /** The Events, newest first, or why they cannot be read. */
  events: EventView[] | string;
}
