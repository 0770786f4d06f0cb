import { createRoot } from 'react-dom/client';
import '@/theme.scss';

createRoot(document.body).render(<h1>Storefront</h1>);
