export const render = () => '<h1>Storefront</h1>';
