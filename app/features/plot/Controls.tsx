import { LocateFixed, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOf, type Named } from '../../../src/internal/model.ts';
import type { Picture, PlotView } from '../../../src/internal/semilinear.ts';
import { IconButton } from '../../ui/Button.tsx';
import { zoomed } from './window.ts';

const ZOOM = 1.5;

interface ControlsProps {
  readonly places: readonly Named[];
  readonly picture: Picture;
  onChange(view: PlotView): void;
}

export function Controls({ places, picture, onChange }: ControlsProps): ReactNode {
  const { axes, sliced, window, target } = picture;
  const choose = (axis: number, place: number): void => {
    // Choosing the other axis's place swaps the two.
    const other = axes[1 - axis] === place ? axes[axis] : axes[1 - axis];
    onChange({ axes: axis === 0 ? [place, other] : [other ?? 0, place] });
  };
  return (
    <div className="plot-controls row">
      {places.length > 1 &&
        ['Across', 'Up'].map((title, axis) => (
          <label key={title}>
            <span className="muted">{title}</span>
            <select
              className="field"
              value={axes[axis]}
              onChange={({ target }) => choose(axis, Number(target.value))}
            >
              {places.map((place, index) => (
                <option key={place.id} value={index}>
                  {nameOf(place)}
                </option>
              ))}
            </select>
          </label>
        ))}
      {target && places.length > 2 && (
        <label>
          <span className="muted">Other places</span>
          <select
            className="field"
            value={String(sliced)}
            onChange={(event) => onChange({ axes, sliced: event.target.value === 'true' })}
          >
            <option value="false">any count</option>
            <option value="true">as in the target</option>
          </select>
        </label>
      )}
      <span className="push plot-zoom">
        <IconButton
          small
          icon={ZoomOut}
          label="Show more points"
          onClick={() => onChange({ axes, sliced, window: zoomed(window, ZOOM) })}
        />
        <IconButton
          small
          icon={ZoomIn}
          label="Show fewer points"
          onClick={() => onChange({ axes, sliced, window: zoomed(window, 1 / ZOOM) })}
        />
        <IconButton
          small
          icon={LocateFixed}
          label="Reset the plot's range"
          onClick={() => onChange({ axes, sliced })}
        />
      </span>
    </div>
  );
}
