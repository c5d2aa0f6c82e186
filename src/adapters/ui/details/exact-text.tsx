import { useAppearance } from '../appearance/appearance';
import { Label, type LabelProps } from '../parts/label';
import { browserProps, inBrowser } from '../platform/browser';
import { directionOf } from './text-direction';

interface ExactTextProps extends Pick<LabelProps, 'variant' | 'tone'> {
  readonly text: string;
  /** Otherwise it stands at the side where the layout starts. */
  readonly centred?: boolean;
}

/**
 * A paragraph that runs in its own direction, whatever the layout's. iOS takes that from
 * `writingDirection`. Android ignores it, and goes by the first letter or else by `direction`.
 * Both follow React Native 0.86's source.
 */
export function ExactText({ text, centred = false, ...look }: ExactTextProps) {
  const layout = useAppearance().direction;
  const direction = directionOf(text);
  // On a phone, 'left' means the side where the text's own direction starts.
  const side = layout === (inBrowser ? 'ltr' : direction) ? 'left' : 'right';
  return (
    <Label
      {...look}
      {...browserProps({ dir: direction })}
      style={[
        { alignSelf: 'stretch', writingDirection: direction, textAlign: centred ? 'center' : side },
        !inBrowser && { direction },
      ]}
    >
      {text}
    </Label>
  );
}
