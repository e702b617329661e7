import { valueAt } from '../../lab/experiment/lines.js';
import { runReport } from '../../lab/experiment/run-report.js';
import { POINT_SCALE } from '../../lab/fingerprint/relation.js';
import { thumbnailPath } from '../../lab/fingerprint/thumbnail.js';
import { moralOf } from '../../lab/lessons/moral.js';
import type { Replay } from '../../lab/lessons/replay.js';
import { restAt, STOP_NAMES, sharesHomes, stopAt, stopEnds, stopTexts } from '../../lab/lessons/stops.js';
import { formatCounted } from '../../lab/report/format.js';
import { figureOf } from '../../lab/report/report.js';
import { SCHEMES } from '../../lab/schemes/schemes.js';
import { bindControls } from '../controls.js';
import { button, create, find, marked, onWidth, prefersReducedMotion, whenSeen } from '../dom.js';
import { update } from '../failure.js';
import { FigureView } from '../figure-view.js';
import { thumbnail } from '../fingerprint-picture.js';
import { INITIAL, settings, watch } from '../settings.js';
import { replayOf, Strips } from './strips.js';

function describeInsert({ frames }: Replay, position: number): string {
  const { insert } = frames[position];
  if (!insert) return 'No key inserted yet';
  return `Key ${position} of ${frames.length - 1}: home ${insert.home}, ${formatCounted(insert.probes, 'probe')}`;
}

/** The same path takes the new points, so that the style sheet can move each dot to its new place. */
function drawRelation(replay: Replay): void {
  const points = Array.from(replay.homes, (home) => (POINT_SCALE * home) / replay.frames[0].slots);
  find('#relation path').setAttribute('d', thumbnailPath(points));
  find('#relation b').textContent = sharesHomes(replay) ? 'Lines: the order leaks.' : 'Noise: nothing leaks.';
}

export function startWhy(section: HTMLElement): void {
  find('#relation').prepend(thumbnail([]));
  const strips = new Strips(find('canvas', section));
  const root = find('figure', section);
  const view = new FigureView(root, 'small-copy');
  const scrubber = find<HTMLInputElement>('#scrubber');
  const [caption, nextButton, playButton] = ['#caption', '#next-stop', '#play'].map((id) => find(id));
  const marker = view.plot.appendChild(create('div', { className: 'marker' }));
  let replay: Replay | undefined;
  let texts: string[] = [];
  let [position, frame, shownStop] = [0, 0, -1];

  const draw = (): void => {
    if (!replay) return;
    const at = Math.floor(position);
    strips.draw(replay, at);
    scrubber.value = String(at);
    scrubber.ariaValueText = describeInsert(replay, at);
    marker.style.left = `${view.cursor.pixelOf('x', at)}px`;
    marker.style.top = `${view.cursor.pixelOf('y', valueAt(replay.run, 'probes', at))}px`;
    const stop = stopAt(replay, at);
    // A screen reader would say the caption again each time that it is written.
    if (stop === shownStop) return;
    shownStop = stop;
    caption.replaceChildren(...marked(texts[stop], 'dfn'));
    for (const [i, choose] of stopButtons.entries()) choose.ariaCurrent = i === stop ? 'step' : null;
    nextButton.textContent = stop + 1 < STOP_NAMES.length ? 'Next' : 'Start over';
  };

  const pause = (): void => {
    cancelAnimationFrame(frame);
    frame = 0;
    playButton.textContent = 'Play';
  };

  const jumpTo = (key: number): void => {
    pause();
    position = Math.min(Math.max(Math.round(key), 0), Number(scrubber.max));
    draw();
  };

  const playTo = (end: number, previousTime?: number): void => {
    playButton.textContent = 'Pause';
    const advance = (time: number): void => {
      const ends = stopEnds(replay as Replay);
      const stop = Math.max(1, stopAt(replay as Replay, position));
      // The speed is the time in which a stop plays, however many keys it has.
      const stopMs = 1000 * Number(find<HTMLSelectElement>('#speed').value);
      position += ((ends[stop] - ends[stop - 1]) * Math.min(time - (previousTime ?? time), 100)) / stopMs;
      if (position >= end) jumpTo(end);
      else {
        draw();
        playTo(end, time);
      }
    };
    frame = requestAnimationFrame((time) => update(section, () => frame && advance(time)));
  };

  const visit = (stop: number): void => {
    if (!replay) return;
    if (stop === 0 || prefersReducedMotion()) jumpTo(restAt(replay, stop));
    else {
      jumpTo(stopEnds(replay)[stop - 1] + 1);
      playTo(restAt(replay, stop));
    }
  };

  const stopButtons = STOP_NAMES.map((name, stop) => button(name, () => visit(stop)));
  find('.stops', section).append(...stopButtons.map((choose) => create('li', {}, choose)));
  nextButton.onclick = () => visit((shownStop + 1) % STOP_NAMES.length);
  playButton.onclick = () => {
    if (frame || !replay) return pause();
    if (position === replay.origins.length) position = 0;
    playTo(replay.origins.length);
  };
  scrubber.oninput = () => jumpTo(scrubber.valueAsNumber);
  view.plot.onclick = (event) => jumpTo(view.cursor.xAt(event));
  // Not on touch, where a scroll of the page begins with the same event.
  view.plot.addEventListener('pointermove', (event) => {
    if (event.buttons === 1 && event.pointerType !== 'touch') jumpTo(view.cursor.xAt(event));
  });
  onWidth(view.plot, draw);
  bindControls(find('.switch', section));

  const load = async (): Promise<void> => {
    const { table, seed } = settings;
    root.ariaBusy = 'true';
    const [global, cure] = [await replayOf(table, 'global'), await replayOf(table, 'per-table')];
    if (table !== settings.table || seed !== settings.seed) return;
    const runs = [global.run, cure.run];
    const next = seed === 'global' ? global : cure;
    // Each replay has its stops at other keys, so a switch keeps the stop, and not the key's position.
    if (replay) {
      pause();
      position = restAt(next, stopAt(replay, Math.floor(position)));
    }
    replay = next;
    drawRelation(replay);
    const { cost, growth, remedy } = moralOf(global.run, cure.run, seed);
    find('#moral').replaceChildren(...marked(growth, 'dfn'));
    find('#remedy').textContent = remedy;
    [texts, shownStop] = [stopTexts(replay), -1];
    section.dataset.shown = seed;
    scrubber.max = String(replay.origins.length);
    const isUsual = table === INITIAL.table;
    find('.scheme-name', section).textContent = isUsual ? '' : `with ${SCHEMES[table].label}`;
    view.show({
      ...figureOf(runReport(runs, { measure: 'probes', scale: 'linear', formula: false })),
      summary: cost,
      command: `run --count --keys ${scrubber.max} --presize half${isUsual ? '' : ` --table ${table}`}`,
    });
    draw();
    root.ariaBusy = 'false';
  };
  whenSeen(section, () => watch(section, ['table', 'seed'], load));
}
