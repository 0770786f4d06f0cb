// Starts the service worker, once the page has all that it needs. Browsers allow one only over
// HTTPS and on localhost.
if ('serviceWorker' in navigator) {
  window.addEventListener('load', () => {
    navigator.serviceWorker.register('/service-worker.js').catch(console.error);
  });
}
