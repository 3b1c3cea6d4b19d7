/** The axes and the points of a plot. Arrow keys move over the points, and Enter picks one. */
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Cell, GridPoint, Picture } from '../../../src/internal/semilinear.ts';
import { ARROWS } from '../../scene/plane.ts';
import { Mark } from './Marks.tsx';
import { shows, ticks } from './window.ts';

interface PlaneProps {
  readonly picture: Picture;
  readonly names: readonly string[];
  readonly cursor: GridPoint | undefined;
  describe(cell: Cell): string;
  onMove(point: GridPoint): void;
  onPick(point: GridPoint): void;
}

export function Plane({ picture, names, cursor, describe, onMove, onPick }: PlaneProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const clip = useId();
  const [{ width, height, em }, setSize] = useState({ width: 0, height: 0, em: 12 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect, target }]) =>
      setSize({
        width: contentRect.width,
        height: contentRect.height,
        em: parseFloat(getComputedStyle(target).fontSize),
      }),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const { window, cells, outline, start } = picture;
  const { left, bottom, columns, rows } = window;
  const flat = names.length === 1;
  const digits = (value: number): number => 0.65 * em * String(value).length;
  const [west, south] = [flat ? em : 2.2 * em + digits(bottom + rows), 3 * em];
  // Cells stay near to square, so that slopes look right.
  const [wide, high] = [Math.max(1, width - west - em) / columns, Math.max(1, height - south - 4) / rows];
  const [dx, dy] = [Math.min(wide, flat ? Infinity : 2 * high), Math.min(high, flat ? 4 * em : 2 * wide)];
  const x0 = west + (wide - dx) * (columns / 2);
  const y0 = height - south - (high - dy) * (rows / 2);
  const [x1, y1] = [x0 + dx * columns, y0 - dy * rows];
  const px = (x: number): number => x0 + (x - left + 0.5) * dx;
  const py = (y: number): number => y0 - (y - bottom + 0.5) * dy;
  const at = ([x, y]: GridPoint): string => `translate(${px(x)} ${py(y)})`;
  const size = Math.max(1.5, Math.min(0.4 * em, 0.26 * Math.min(dx, dy)));

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROWS[event.key];
    const here = cursor ?? (start && shows(window, start) ? start : [left, bottom]);
    const far = event.shiftKey ? 10 : 1;
    if (step && !cursor) onMove(here);
    else if (step)
      onMove([Math.max(0, here[0] + far * step.x), flat ? 0 : Math.max(0, here[1] - far * step.y)]);
    else if (event.key === 'Enter' || event.key === ' ') onPick(here);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div
      ref={box}
      className="plot-plane"
      role="application"
      aria-label={`Plot over ${names.join(' and ')}. Arrow keys move between the points. Enter finds a run to one.`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {width > 0 && (
        <svg width={width} height={height} aria-hidden>
          <clipPath id={clip}>
            <rect x={x0} y={y1} width={x1 - x0} height={y0 - y1} />
          </clipPath>
          {ticks(left, columns, dx, digits(left + columns) + em).map((x) => (
            <g key={x}>
              <path className="plot-grid" d={`M${px(x)} ${y0}V${y1}`} />
              <text x={px(x)} y={y0 + 1.2 * em} textAnchor="middle">
                {x}
              </text>
            </g>
          ))}
          {!flat &&
            ticks(bottom, rows, dy, 1.3 * em).map((y) => (
              <g key={y}>
                <path className="plot-grid" d={`M${x0} ${py(y)}H${x1}`} />
                <text x={x0 - 0.4 * em} y={py(y) + 0.35 * em} textAnchor="end">
                  {y}
                </text>
              </g>
            ))}
          <path className="plot-axis" d={`M${x0} ${flat ? y0 : y1}V${y0}H${x1}`} />
          <text className="plot-name" x={(x0 + x1) / 2} y={y0 + 2.6 * em} textAnchor="middle">
            {names[0]}
          </text>
          <text
            className="plot-name"
            transform={`translate(${x0 - west + 1.1 * em} ${(y0 + y1) / 2}) rotate(-90)`}
            textAnchor="middle"
          >
            {names[1]}
          </text>
          {outline && (
            <polygon
              className="plot-region"
              clipPath={`url(#${clip})`}
              points={outline.map(([x, y]) => `${px(x)},${py(y)}`).join(' ')}
            />
          )}
          {cells.map((cell) => (
            <g
              key={String(cell.point)}
              className="plot-cell"
              data-point={cell.point}
              transform={at(cell.point)}
              onClick={() => onPick(cell.point)}
            >
              <title>{describe(cell)}</title>
              <rect className="plot-hit" x={-dx / 2} y={-dy / 2} width={dx} height={dy} rx={4} />
              {cell.reached && <Mark kind="reached" size={size} />}
              {!cell.reached && cell.inRegion !== false && (
                <Mark kind={cell.inRegion ? 'allowed' : 'undecided'} size={size} />
              )}
              {String(cell.point) === String(start) && <Mark kind="start" size={size} />}
              {cell.inTarget && <Mark kind="target" size={size} />}
            </g>
          ))}
          {cursor && shows(window, cursor) && (
            <circle className="plot-cursor" transform={at(cursor)} r={2.4 * size} />
          )}
        </svg>
      )}
    </div>
  );
}
