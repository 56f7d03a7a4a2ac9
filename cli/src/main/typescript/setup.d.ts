// The answers of the setup page's routes. The records of org.grouptrack.cli.setup say what each field means.

interface Point {
  x: number;
  y: number;
}

interface Size {
  width: number;
  height: number;
}

/** A rectangle from its least x and y. */
interface Bounds extends Size {
  left: number;
  top: number;
}

interface PointPair {
  pixel: Point;
  ground: Point;
}

interface Camera {
  id: string;
  name: string;
  zone: string;
  source: string;
  address: string;
  user: string;
  password: string;
  variable: string;
  exposed: boolean;
  certificate: string;
  detector: string;
  embedder: string;
  size: Size | null;
  pairs: PointPair[];
  hasLens: boolean;
  inMetres: boolean;
  view: Point[];
  ignore: Point[][];
}

interface Plan extends Size {
  picture: string;
  scale: number;
  origin: Point | null;
  fault: string;
}

interface Area {
  name: string;
  camera: string;
  polygon: Point[];
}

interface Rule {
  name: string;
  area: string;
  camera: string;
  groupOf: string;
  morePeopleThan: string;
  longerThan: string;
  hours: string[];
}

interface Model {
  name: string;
  role: string;
  description: string;
  bytes: number;
  from: string;
  licence: string;
  trainingData: string;
  fetched: boolean;
}

interface Site {
  file: string;
  unsaved: number;
  conflict: string;
  name: string;
  ground: string;
  sharedGround: boolean;
  cameras: Camera[];
  plan: Plan | null;
  areas: Area[];
  rules: Rule[];
  timeZone: string;
  webhook: string;
  webhookSecret: string;
  models: Model[];
}

interface Frame {
  number: number;
  size: Size;
  jpeg: string;
  people: { track: string; box: Bounds; ground: Point | null }[];
  groups: string[][];
}

interface Sight {
  reason: string;
  warnings: string[];
  frame: Frame | null;
}

interface Fit {
  fault: string;
  usable: boolean;
  heldOutMetres: number | null;
  errorsMetres: number[];
  expected: Point[];
  cellMetres: number;
  grid: Point[][];
  view: Point[];
}

interface ShownCertificate {
  subject: string;
  issuer: string;
  expires: string;
  sha256: string;
  pem: string;
}

interface CheckReport {
  state: 'NONE' | 'RUNNING' | 'PASSED' | 'FAILED';
  lines: string[];
  failure: string;
}

/** What a step of the page can reach. */
interface App {
  readonly site: Site;
  /** The id of the chosen camera, which stays from step to step. */
  camera: string;
  /** Sends a change of the draft; `site` is then the result. */
  change(route: string, body?: unknown): Promise<void>;
  /** Builds the current step anew. */
  show(): void;
  save(): Promise<void>;
}

/** Builds a step's content. The signal ends its work when it is left. */
type Step = (app: App, signal: AbortSignal) => (Node | false)[];
