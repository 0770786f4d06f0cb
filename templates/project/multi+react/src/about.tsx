import { mount } from './mount';
import { About } from './pages/About';

mount(<About />);
