import { valueAt } from '../../lab/experiment/lines.js';
import { runReport } from '../../lab/experiment/run-report.js';
import type { Replay } from '../../lab/lessons/replay.js';
import { formatCount, formatPercent } from '../../lab/report/format.js';
import { create, find, onWidth, prefersStillness } from '../dom.js';
import { FigureView } from '../figure-view.js';
import { isTiming, Runner } from '../runner.js';
import { bindControls, type Settings, settings, watch } from '../settings.js';
import { drawStrips, PILE_UP } from './strips.js';

/** The load from which chance alone makes clusters that catch the eye. */
const CROWDED = 0.75;

function narrate({ run, frames }: Replay, position: number): string {
  const { insert, origins } = frames[position];
  const load = formatPercent(run.config.keys / run.sourceSlots);
  if (!insert) return `The source is ${load} full. The target is empty, and has half as many slots.`;
  if (position === frames.length - 1) return `Done: ${formatCount(run.probes)} probes for ${position} keys.`;
  const hasResized = origins.length === run.sourceSlots;
  if (run.config.seed === 'per-table') {
    if (hasResized) return 'The target has doubled, and keys go on landing all over it.';
    return position > CROWDED * origins.length
      ? 'In a table this full, chance makes clusters too. Unlike the bug’s, they cost a key no more in a larger table.'
      : 'The target has its own seed, so neighbours in the source get unrelated homes. It fills evenly.';
  }
  if (hasResized)
    return 'The target reached its limit and doubled. The cluster is gone, and the remaining keys have slots of their own.';
  if (insert.sourceSlot < origins.length)
    return `First sweep: keys arrive in the order of their homes. The stretch behind the cursor is ${load} full, like the source.`;
  const hasPiledUp = frames.slice(0, position + 1).some((frame) => (frame.insert?.probes ?? 0) > PILE_UP);
  return hasPiledUp
    ? 'More keys come here than there are slots. The cluster runs ahead of the cursor, and every insert has to cross it.'
    : `The cursor has wrapped around. As many keys again now come to a stretch that is already ${load} full.`;
}

function costOf({ frames }: Replay, position: number): string {
  const { insert } = frames[position];
  if (!insert) return 'No key inserted yet.';
  return `Key ${position} of ${frames.length - 1}: home ${insert.home}, ${insert.probes} ${insert.probes === 1 ? 'probe' : 'probes'}.`;
}

function play(section: HTMLElement, view: FigureView, replays: Record<Settings['seed'], Replay>): void {
  const canvas = find<HTMLCanvasElement>('canvas', section);
  const scrubber = find<HTMLInputElement>('#scrubber');
  const playButton = find('#play');
  const caption = find('#caption');
  const marker = view.plot.appendChild(create('div', { className: 'marker' }));
  const last = replays.global.frames.length - 1;
  let [position, isPlaying, isVisible, previousTime, frame] = [0, false, true, 0, 0];

  const draw = (): void => {
    const [replay, at] = [replays[settings.seed], Math.floor(position)];
    drawStrips(canvas, replay, at);
    scrubber.value = String(at);
    scrubber.ariaValueText = costOf(replay, at);
    caption.replaceChildren(create('strong', {}, costOf(replay, at)), ' ', narrate(replay, at));
    marker.style.left = `${view.cursor.pixelOf('x', at)}px`;
    marker.style.top = `${view.cursor.pixelOf('y', valueAt(replay.run, 'probes', at))}px`;
  };

  const tick = (time: number): void => {
    if (!isPlaying) return;
    if (isVisible && !isTiming()) {
      const keysPerMs = Number(find<HTMLSelectElement>('#speed').value) / 1000;
      position = Math.min(position + keysPerMs * Math.min(time - previousTime, 100), last);
      draw();
    }
    previousTime = time;
    if (position === last) setPlaying(false);
    else frame = requestAnimationFrame(tick);
  };

  const setPlaying = (wanted: boolean): void => {
    isPlaying = wanted;
    playButton.textContent = wanted ? 'Pause' : 'Play';
    // Thirty captions a second would drown a screen reader.
    caption.ariaLive = wanted ? 'off' : 'polite';
    cancelAnimationFrame(frame);
    if (!wanted) return;
    if (position === last) position = 0;
    frame = requestAnimationFrame(tick);
  };

  playButton.onclick = () => setPlaying(!isPlaying);
  scrubber.max = String(last);
  const scrubTo = (key: number): void => {
    setPlaying(false);
    position = Math.min(Math.max(Math.round(key), 0), last);
    draw();
  };
  scrubber.oninput = () => scrubTo(scrubber.valueAsNumber);
  view.plot.onclick = (event) => scrubTo(view.cursor.xAt(event));
  // Not on touch, where a scroll of the page begins with the same event.
  view.plot.addEventListener('pointermove', (event) => {
    if (event.buttons === 1 && event.pointerType !== 'touch') scrubTo(view.cursor.xAt(event));
  });
  const { global, 'per-table': cure } = replays;
  view.show({
    ...runReport([global.run, cure.run], { measure: 'probes', scale: 'linear', formula: false }),
    command: `run --count --keys ${last} --presize half`,
  });
  watch(['seed'], () => {
    section.dataset.shown = settings.seed;
    draw();
  });
  onWidth(canvas, draw);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
  new IntersectionObserver((entries) => {
    isVisible = entries[entries.length - 1].isIntersecting;
  }).observe(canvas);
  setPlaying(!prefersStillness());
}

export function startWhy(section: HTMLElement): void {
  const root = find('figure', section);
  const view = new FigureView(root, 'small-copy');
  bindControls(find('.switch', section));
  new Runner(root).start({
    name: 'replays',
    input: null,
    onResult: (replays) => play(section, view, replays),
  });
}
