/** The navigation: each page's path and title. */
export const PAGES = [
  ['/', 'Course'],
  ['/student.html', 'Student'],
  ['/host-form.html', 'In a web resource'],
  ['/power-apps.html', 'Power Apps form'],
  ['/breadcrumbs.html', 'Breadcrumbs'],
  ['/org-chart.html', 'Org chart'],
  ['/service-request.html', 'Service request'],
  ['/clone.html', 'Cloner'],
  ['/tour.html', 'Guided tour'],
  ['/playground.html', 'Playground'],
];
