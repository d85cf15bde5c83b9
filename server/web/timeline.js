// The time slider, with the station's windows marked on it.
import { element, find } from "./dom.js";
import { endOf, faultOf, timeOf } from "./orbit.js";
import { isInOrbit } from "./scene.js";
import { clock, fromTo, middleOf } from "./windows.js";

/**
 * @import { Flight } from "./orbit.js"
 * @import { Scene } from "./scene.js"
 * @import { Window } from "./windows.js"
 */

/** Seconds of orbit in a second of play. */
const PACE = 120;

export class Timeline {
  #slider = find("time", HTMLInputElement);
  #play = find("play", HTMLButtonElement);
  #previous = find("previous-window", HTMLButtonElement);
  #next = find("next-window", HTMLButtonElement);
  /** @type {Flight | undefined} */
  #flight;
  /** @type {Window[]} */
  #windows = [];
  /** Counts starts and stops of play, so that an earlier run knows to end. */
  #run = 0;
  #go;

  /** @param {(time: number) => void} go */
  constructor(go) {
    this.#go = go;
    this.#slider.oninput = () => this.#stopAt(this.#slider.valueAsNumber);
    this.#previous.onclick = () => this.#stopAt(this.#neighbours()[0]);
    this.#next.onclick = () => this.#stopAt(this.#neighbours()[1]);
    this.#play.onclick = () => this.#setPlaying(this.#play.ariaPressed !== "true");
  }

  get #time() {
    return this.#flight ? timeOf(this.#flight) : 0;
  }

  /** The middles of the windows before and after the present time. */
  #neighbours() {
    const middles = this.#windows.map(middleOf);
    return [middles.findLast((at) => at < this.#time), middles.find((at) => at > this.#time)];
  }

  /** @param {number | undefined} time */
  #stopAt(time) {
    this.#setPlaying(false);
    if (time !== undefined) {
      this.#go(time);
    }
  }

  /** @param {boolean} plays */
  #setPlaying(plays) {
    const run = ++this.#run;
    this.#play.ariaPressed = String(plays);
    // A screen reader would never finish a sentence.
    find("verdict", HTMLElement).ariaBusy = String(plays);
    let last = performance.now();
    const advance = () => {
      if (run === this.#run && this.#flight) {
        // A hidden tab gets no frames, and should not leap on its return.
        const seconds = Math.min((performance.now() - last) / 1000, 1);
        last = performance.now();
        this.#go(Number(((this.#time + PACE * seconds) % endOf(this.#flight)).toFixed(1)));
        requestAnimationFrame(advance);
      }
    };
    if (plays) {
      requestAnimationFrame(advance);
    }
  }

  /** Not `disabled`, which would take the keyboard from a button at the last window. */
  #showNeighbours() {
    const [previous, next] = this.#neighbours();
    this.#previous.ariaDisabled = String(previous === undefined);
    this.#next.ariaDisabled = String(next === undefined);
  }

  /** @param {Scene} scene */
  show(scene) {
    this.#flight = isInOrbit(scene) && !faultOf(scene.flight) ? scene.flight : undefined;
    this.#slider.disabled = this.#play.disabled = !this.#flight;
    if (!this.#flight) {
      this.#setPlaying(false);
      return;
    }
    const end = endOf(this.#flight);
    this.#slider.max = String(end);
    this.#slider.valueAsNumber = this.#time;
    this.#slider.ariaValueText = clock(this.#time);
    find("now", HTMLElement).textContent = clock(this.#time);
    find("end", HTMLElement).textContent = `of ${clock(end)}`;
    this.#showNeighbours();
  }

  /** @param {Window[]} windows */
  mark(windows) {
    if (windows === this.#windows) {
      return;
    }
    this.#windows = windows;
    const marks = windows.map((window, i) => {
      const label = `Window ${i + 1}, ${fromTo(window)}`;
      const onclick = () => this.#stopAt(middleOf(window));
      const mark = element("button", { ariaLabel: label, title: label, onclick });
      mark.style.left = `${(100 * window.start) / Number(this.#slider.max)}%`;
      mark.style.width = `${(100 * (window.end - window.start)) / Number(this.#slider.max)}%`;
      return mark;
    });
    find("windows", HTMLElement).replaceChildren(...marks);
    this.#showNeighbours();
  }
}
