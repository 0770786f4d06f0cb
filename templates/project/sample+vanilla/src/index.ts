import { mount } from './mount';
import * as home from './pages/Home';

mount(home);

// In development, an edit runs this file again instead of reloading the page.
import.meta.webpackHot?.accept();
