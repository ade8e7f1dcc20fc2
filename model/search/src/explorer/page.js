
// Added to Stateright's script, whose `app` and `Status` it changes.

// Stateright would say "Searching" of every property without a counterexample, unless all are decided.
Status = class extends Status {
  /** @param {{recent_path: string, properties: [string, string, string | null, string][]}} status */
  constructor(status) {
    super(status);
    this.progress = status.recent_path;
    this.properties = status.properties.map(([, name, discoveryPath, words]) => ({ expectation: "", name, discoveryPath, summary: `${words}:` }));
  }
};
// It also keeps asking for the status. Only the first answer is news, and drawing another would take the focus from a link.
app.status.equalityComparer = (/** @type {object} */ shown) => shown !== Status.LOADING;

/** @returns {number} How many steps the listed path goes on after the one that is shown. */
const stepsAhead = () => app.farthestStep().computeOffsetTo(app.selectedStep());

function stepBack() {
  // Before the initial states there is only an empty page.
  if (app.selectedStep().prevStep?.prevStep) location.hash = app.farthestStep().computeUriWithOffset(stepsAhead() + 1);
}

/** Along the listed path. From its end along a counterexample if one passes there, or else by the first choice. */
function stepOn() {
  if (stepsAhead() > 0) {
    location.hash = app.farthestStep().computeUriWithOffset(stepsAhead() - 1);
    return;
  }
  /** @type {{action: string, path: string, isIgnored: boolean}[]} */
  const choices = app.selectedStep().nextSteps();
  const starred = choices.find((choice) => choice.action.startsWith("★"));
  // A key that is held down stops at the violation.
  const first = document.querySelector(".violation") ? undefined : choices.find((choice) => !choice.isIgnored);
  const next = starred ?? first;
  if (next) location.hash = `#/steps${next.path}`;
}

/** @type {Record<string, () => void>} */
const KEYS = { ArrowUp: stepBack, k: stepBack, ArrowDown: stepOn, j: stepOn };

// Knockout lets the browser have a key if this returns true.
app.onKeyDown = (/** @type {object} */ _, /** @type {KeyboardEvent} */ event) => {
  if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return true;
  KEYS[event.key]();
};

/** Cuts the pictures to what they hold, so that they can shrink to fit. The network keeps its place if there is room. */
function fitPictures() {
  for (const svg of /** @type {NodeListOf<SVGSVGElement>} */ (document.querySelectorAll(".hscroll svg"))) {
    if (svg.matches(".network") && svg.clientWidth > 600) continue;
    const { x, y, width, height } = svg.getBBox();
    svg.setAttribute("viewBox", `${x - 4} ${y - 4} ${width + 8} ${height + 8}`);
    svg.setAttribute("width", String(width + 8));
    svg.removeAttribute("height");
  }
}

function scrollToSelected() {
  const list = /** @type {HTMLElement} */ (document.querySelector(".path-list"));
  const selected = /** @type {HTMLElement | null} */ (list.querySelector(".is-selected-state"));
  if (selected) list.scrollTop = selected.offsetTop - list.clientHeight / 2;
}

// Stateright goes to a step by way of all later ones, so only the last of a burst counts.
ko.computed(() => app.selectedStep()).extend({ deferred: true }).subscribe(() => {
  fitPictures();
  scrollToSelected();
});
