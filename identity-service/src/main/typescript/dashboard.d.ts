// The types that the dashboard's modules are checked against: the parts of the JSON API that it reads, and its pages.

interface Site {
  displayName: string;
  sharedGround: boolean;
  identityCount: string;
  visitCount: string;
  latestSeconds?: number;
  stalenessSeconds: number;
  callerIsAdmin: boolean;
  zones: { id: string; groupCount: number; personCount: number }[];
}

interface Camera {
  id: string;
  displayName: string;
  zone: string;
  status?: {
    state: 'STATE_UNSPECIFIED' | 'LIVE' | 'IDLE' | 'ENDED' | 'WRONG_CLOCK';
    watermarkSeconds?: number;
    clockOffsetSeconds?: number;
    rejectedCount: string;
    lastHeardTime?: string;
    warning: string;
    problems: { kind: string | number; detail: string }[];
  };
  lagSeconds?: number;
  groupCount: number;
  personCount: number;
  outline: { xMetres: number; yMetres: number }[];
}

interface Identity {
  id: string;
  zone: string;
  state: 'PROVISIONAL' | 'FINAL';
  size: number;
  firstSeenSeconds: number;
  lastSeenSeconds: number;
  parentIds: string[];
  childIds: string[];
  retiredIds: string[];
  visits: Visit[];
  visitCount: number;
  cameras: string[];
  present: boolean;
}

interface Visit {
  id: string;
  identityId: string;
  camera: string;
  startSeconds: number;
  endSeconds: number;
  open: boolean;
  size: number;
  members: {
    track: string;
    startSeconds: number;
    endSeconds: number;
    inferred: boolean;
    headDegrees?: number;
    previousTrack: string;
    personId: string;
  }[];
  path?: GroundPath;
  handover?: Handover;
}

interface GroundPath {
  timeSeconds: number[];
  xMetres: number[];
  yMetres: number[];
}

interface Handover {
  fromVisitId: string;
  fromCamera: string;
  score: number;
  cueShares: { cue: string; share: number }[];
}

interface IdentityEvent {
  type: string;
  identityId: string;
  timeSeconds: number;
  camera: string;
  size: number;
  handover?: Handover;
}

interface Flow {
  fromCamera: string;
  toCamera: string;
  groupCount: string;
  personCount: string;
  meanTransitSeconds: number;
}

/** What the shell gives a page. It renews `site` and `cameras` before each refresh. */
interface Context {
  site: Site;
  cameras: Map<string, Camera>;
  /** The identity in the address, if there is one. */
  id: string;
  query: URLSearchParams;
  /** Aborts when the page is left. */
  signal: AbortSignal;
  /** Opens an address, afresh if it is the current one. */
  go(address: string): void;
}

type Page = (context: Context) => { title: string; content: Node[]; refresh(): Promise<void> };
