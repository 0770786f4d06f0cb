import { mount } from './mount';
import * as about from './pages/About';

mount(about);

// In development, an edit runs this file again instead of reloading the page.
import.meta.webpackHot?.accept();
