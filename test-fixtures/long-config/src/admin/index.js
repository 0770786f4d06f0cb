document.title = 'Back office';
