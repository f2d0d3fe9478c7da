// The constants that the page shares with the library. There is no shared.js: Python writes that
// module into the page, with the values in gause/plot/_shared.py.

type Pair = [number, number];
/** Evenly spaced numbers: the first, the last, and how many. */
type Spacing = [number, number, number];

/** Rates are evaluated at densities of at least e^FLOOR. */
export const FLOOR: number;
/** When u and v both lie below this they are raised together, which keeps x/y right. */
export const LIFTED: number;
/** A u or v beyond this has grown without bound. */
export const HUGE: number;
/** Order × u at which a term of negative order has grown past all rounding. */
export const ARRIVED: number;
/** Sliding ends once its grip is this far below zero, so that it does not restart. */
export const LET_GO: number;
/** A change from side to side, beside the rates and their slopes, that no kink makes. */
export const JUMP: number;
/** A distance from an equilibrium that attracts, beside the size of the picture. */
export const AT_REST: number;
/** The same in the search for cycles, beside the equilibrium's own densities. */
export const IN_SINK: number;
/** In u and v, from a saddle to the start of its separatrix. */
export const OFFSET: number;
/** The same for a saddle on an axis, as a share of the least density about. */
export const OFF_AXIS: number;
/** Below this, a function scaled to order one has no sign. */
export const NOISE: number;
/** More samples in a row than this with no sign show that the roots fill an interval. */
export const CURVE_STEPS: number;
/** The least ratio of the ends of such an interval. */
export const CURVE_WIDTH: number;
/** A residual under this is no jump or pole. */
export const LEAST_JUMP: number;
/** How near a grid comes to the end of its interval, relative to that end. */
export const NEAREST: number;
/** The powers of ten at which a root is sought between 0 and ∞. */
export const DECADES: Spacing;
/** Along a jump, for a difference quotient. */
export const JUMP_STEP: number;
/** Added to a denominator, so that 0/0 is 0. */
export const SMALLEST: number;
/** A trace this small beside its own terms is zero. */
export const ZERO_TRACE: number;
/** The same for a determinant. */
export const ZERO_DETERMINANT: number;
/** The same for a rate on an axis. */
export const ZERO_RATE: number;
/** The prey isocline is sought between this height and its inverse. */
export const HIGHEST: number;
/** A scaled trace within this of zero counts as H = G. */
export const LEVEL: number;
/** Where g stays positive, a picture is this much wider than its equilibria. */
export const OPEN: number;
/** The shares of a picture's width at which the isocline's height is taken. */
export const ACROSS: Spacing;
/** Times its median height: beyond that, the isocline may be rising to a pole. */
export const POLE_HEIGHT: number;
/** The kinds of bifurcation that a diagram also marks with a line. */
export const GLOBAL: string[];
/** What x and y are called. */
export const SPECIES: [string, string];
/** The ink of the figures. */
export const BLACK: string;
/** The colour of each thing that is drawn, on white paper. */
export const HUES: Record<string, string>;
/** Matplotlib's marker for each kind of bifurcation. */
export const MARKERS: Record<string, string>;
/** So many turns of a spiral are drawn in full. */
export const FIRST_TURNS: number;
/** In x and in y, beside the size of the picture: as far as a view grows to hold an orbit. */
export const REACH: Pair;
/** The ends of the axes, beside what must show. */
export const ROOM: Pair;
/** Both ends of a logarithmic axis, beside what must show. */
export const LOG_VIEW: Pair;
/** Those of basins, in order. */
export const TINTS: string[];

/** The most characters in an equation. */
export const MAX_LENGTH: number;
/** The deepest nesting of brackets, powers and functions. */
export const MAX_DEPTH: number;
/** The same for abs, min, max and if-else. */
export const MAX_SWITCHES: number;
/** The greatest exponent. */
export const MAX_EXPONENT: number;
/** The greatest degree of an equation. */
export const MAX_DEGREE: number;
/** The most levels of operations. */
export const MAX_LEVELS: number;
/** The most comparisons in a model. */
export const MAX_COMPARISONS: number;
/** The most letters in a name that is tried as a product. */
export const LONGEST_PRODUCT: number;
/** The words that are no names. */
export const WORDS: string[];
/** The names that may stand for 2.718… in a power. */
export const EULER: string[];
/** The functions in which all others are written. */
export const BASIC: string[];
/** Every function that may be called. */
export const KNOWN: string[];
/** Functions that may not. */
export const LACKING: string[];
/** The known name for each other name of a function. */
export const ALIASES: Record<string, string>;
/** What each typeset sign stands for. */
export const PASTED: Record<string, string>;
/** The name of each Greek letter. */
export const GREEK: Record<string, string>;
