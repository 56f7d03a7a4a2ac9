// The types that the dashboard's modules are checked against: the parts of the JSON API that it reads, and its pages.

interface Site {
  displayName: string;
  sharedGround: boolean;
  identityCount: string;
  visitCount: string;
  latestSeconds?: number;
  stalenessSeconds: number;
  callerIsAdmin: boolean;
  zones: ({ id: string } & Headcount)[];
  alertRules: AlertRule[];
  planDigest: string;
}

interface Headcount {
  groupCount: number;
  loneCount: number;
  personCount: number;
}

interface GroundPoint {
  xMetres: number;
  yMetres: number;
}

interface SitePlan {
  picture: string;
  mediaType: string;
  topLeft?: GroundPoint;
  bottomRight?: GroundPoint;
  areas: { name: string; camera: string; outline: GroundPoint[] }[];
}

interface AlertRule {
  name: string;
  kind: 'GROUP' | 'STAY' | 'CROWD';
  area: string;
  camera: string;
  personCount: number;
  longerThanSeconds: number;
  limitedHours: boolean;
}

interface Alert {
  id: string;
  state: string;
  rule: string;
  zone: string;
  area: string;
  camera: string;
  identityId: string;
  identityLabel: string;
  personCount: number;
  peakPersonCount: number;
  startSeconds: number;
  raisedSeconds: number;
  endSeconds?: number;
}

interface Counts {
  camera: string;
  area: string;
  stepSeconds: number;
  steps: CountStep[];
  sizeCounts: string[];
}

interface CountStep {
  startSeconds: number;
  meanPeople: number;
  meanGroups: number;
}

interface CameraLayout {
  camera: string;
  routes: { fromCamera: string; times: { seconds: number; walks: number }[]; doubted: boolean }[];
  overlappingCameras: string[];
  clock?: { aheadSeconds: number; referenceCamera: string; driftSecondsPerHour: number };
  mistimedCameras: string[];
  weightedCameras: string[];
  learningAgain: boolean;
  isolated: boolean;
}

interface Camera extends Headcount {
  id: string;
  displayName: string;
  zone: string;
  status?: {
    state: 'STATE_UNSPECIFIED' | 'LIVE' | 'IDLE' | 'ENDED' | 'WRONG_CLOCK';
    watermarkSeconds?: number;
    linkedSeconds?: number;
    clockOffsetSeconds?: number;
    rejectedCount: string;
    lastHeardTime?: string;
    warning: string;
    problems: { kind: string | number; detail: string }[];
  };
  lagSeconds?: number;
  outline: GroundPoint[];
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
  label: string;
  parentLabels: string[];
  childLabels: string[];
  retiredIds: string[];
  visits: Visit[];
  visitCount: number;
  cameras: string[];
  present: boolean;
}

interface Visit {
  id: string;
  identityId: string;
  identityLabel: string;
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
  identityLabel: string;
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

/** What the shell gives a page. It renews `site`, `cameras`, `plan` and `openAlerts` before each refresh. */
interface Context {
  site: Site;
  cameras: Map<string, Camera>;
  plan: SitePlan;
  openAlerts: Alert[];
  /** The identity in the address, if there is one. */
  id: string;
  query: URLSearchParams;
  /** Aborts when the page is left. */
  signal: AbortSignal;
  /** Opens an address, afresh if it is the current one. */
  go(address: string): void;
}

type Page = (context: Context) => { title: string; content: Node[]; refresh(): Promise<void> };
