// The JSON that the function sends. The names are global, for use in JSDoc comments.

interface Summary {
  id: string;
  name: string;
  created: string;
  wire_count: number;
  place_count: number;
  survivor_count: number;
  cost_text: string;
}

interface Solution extends Summary {
  order: number[] | null;
  notes: string[];
  links: { source: string; answer: string };
}

interface Verdict {
  optimal: boolean;
  message: string;
}

interface Wire {
  step: number;
  wire: number;
  from: string;
  to: string;
  reliability: string;
  cost: string;
  survives: boolean;
  burns_at: number | null;
}

interface Network {
  whole: boolean;
  places: string[];
  wires: (Wire & { a: number; b: number })[];
}

interface Step {
  step: number;
  wire: number;
  burned: number | null;
  cycle: number[];
  cycle_length: number;
  sentence: string;
}

// The page's own.

type Point = [x: number, y: number];

type Query = Record<string, string | number | null | undefined>;

/** Says what is being done, and how far it has come, from 0 to 1, where that is known. */
type Progress = (doing: string, fraction?: number) => void;

/** Gets an internal route of one solution, in one order. */
type Ask = (route: string, query?: Query) => Promise<any>;

/** A wire as drawn: a quadratic curve from `start` through `middle` to `end`. */
interface Curve {
  wire: Network["wires"][number];
  start: Point;
  middle: Point;
  end: Point;
}

/** What the table, the drawing and the replay all show. With no `step`, that is the outcome. */
interface Moment {
  selected: Wire | null;
  step: Step | null;
}
