import { mount } from './mount';
import { Home } from './pages/Home';

mount(<Home />);
