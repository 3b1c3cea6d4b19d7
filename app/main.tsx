import '@fontsource-variable/inter/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import { followTheme } from './store/theme.ts';

followTheme();
