const list = (text: string): string[] => text.trim().split(/\s*[,\n]\s*/);

export const FIRST_NAMES = list(`
  Aaliyah, Adam, Aiko, Alejandro, Amélie, Ana, Anders, André, Anna, Arjun, Åsa, Beatriz, Ben, Björn, Camille, Carlos
  Chen, Chloé, Daniel, Dara, David, Deepa, Diego, Elena, Elif, Émile, Emma, Erik, Farah, Fatima, Felix, Finn, François
  Gabriel, Grace, Hana, Hannah, Hugo, Ibrahim, Inès, Ingrid, Isaac, Ivan, Jack, James, Jana, João, José, Julia, Jürgen
  Kai, Karin, Kenji, Kwame, Lars, Laura, Layla, Leo, Liam, Lucía, Łukasz, Maja, Marco, Maria, Mateo, Mei, Mia, Nadia
  Naomi, Niamh, Noah, Nora, Olga, Oliver, Omar, Oscar, Paula, Pedro, Priya, Quinn, Rafael, Ravi, Renée, Rosa, Ruth
  Sam, Sara, Seán, Sofia, Søren, Tariq, Thomas, Tomáš, Uma, Victor, Wei, William, Ximena, Yara, Yusuf, Zainab, Zoë`);

export const LAST_NAMES = list(`
  Abbott, Adeyemi, Ahmed, Álvarez, Andersen, Bailey, Baker, Banerjee, Becker, Bennett, Berg, Bianchi, Brown, Campbell
  Carter, Castillo, Çelik, Chang, Clarke, Cohen, Costa, D'Angelo, da Silva, Davies, de Vries, Demir, Dubois, Dvořák
  Edwards, Eriksson, Evans, Fernández, Ferrari, Fischer, Foster, García, Gomes, Green, Gupta, Haddad, Hall, Hansen
  Hoang, Horváth, Hughes, Ito, Ivanova, Jansen, Jensen, Johnson, Kaplan, Kaur, Kelly, Khan, Kim, Kowalski, Kumar
  Larsen, Laurent, Lee, Lefèvre, Lindqvist, Lloyd-Jones, López, MacLeod, Martin, Mensah, Meyer, Moreau, Morgan, Müller
  Murphy, Nakamura, Nguyễn, Nielsen, Novak, Núñez, O'Brien, O'Connor, Okoye, Olsen, Park, Patel, Pereira, Petrov
  Popescu, Quinn, Rahman, Reyes, Richter, Rossi, Russo, Santos, Sato, Schmidt, Shah, Singh, Smith, Suzuki, Tanaka
  Taylor, Thompson, Torres, Turner, Usman, van Dijk, Vargas, Virtanen, Wagner, Walker, Wang, Weber, Wilson, Wright
  Xu, Yamamoto, Yılmaz, Young, Zhang, Zieliński`);

/** First and last names in other scripts. */
export const OTHER_NAMES = list(
  `Ольга Смирнова, Дмитрий Козлов, Ελένη Παππά, 美咲 佐藤, 伟 王, 민준 김, ليلى حسن, נועה לוי, प्रिया शर्मा`,
);

export const CITIES = list(
  `Amsterdam, Auckland, Berlin, Chicago, Dublin, Kraków, Lagos, Leeds, Lyon, Malmö, Montréal, Osaka, São Paulo, Zürich`,
);

export const JOB_TITLES = list(`
  Accountant, Analyst, Buyer, Consultant, Designer, Engineer, Head of R&D, Lecturer, Librarian, Office Manager
  Project Manager, Researcher, Sales Manager, Teacher, Technician, Trainer`);

export const DEPARTMENTS = list(
  `Operations, Finance, Sales, Marketing, Engineering, R&D, People, Customer Care`,
);

export const COMPANY_NAMES = list(`
  Alder, Bellweather, Brightwater, Cedar & Stone, Côte Bleue, Dunmore, Eastgate, Fjällbo, Foxglove, Granite Peak
  Harbourside, Ironbridge, Juniper, Kestrel, Lindenhof, Marlowe, Northfield, O'Malley, Pinecrest, Quayside, Redwing
  Silverbirch, Thornbury, Umber, Westbrook`);

export const COMPANY_UNITS = list(`
  Group, Europe, Americas, Asia Pacific, Logistics, Foods, Energy, Health, Media, Retail, Labs, Finance, Travel
  Textiles, Systems, Marine, Homes, Learning, Print, Robotics`);

/** Each topic, with the subjects that its categories are named after. */
export const TOPICS = Object.entries({
  'Art & Design': 'Ceramics, Drawing, Photography, Printmaking, Typography',
  Business: 'Accounting, Marketing, Negotiation, R&D Management, Statistics',
  Computing: 'C#, Cloud Services, Databases, Machine Learning, Web Development',
  Cooking: "Baking, Café Culture, Chef's Knife Skills, Fermentation, Pâtisserie",
  Engineering: 'Electronics, Hydraulics, Materials, Robotics, Surveying',
  Health: 'Anatomy, First Aid, Nutrition, Physiotherapy, Yoga',
  History: 'Ancient Rome, Archaeology, Genealogy, Maritime History, Medieval Europe',
  Languages: 'Español, Français, Русский, العربية, 日本語',
  Literature: "Children's Books, Drama, Journalism, Poetry, Translation",
  Mathematics: 'Algebra, Calculus, Geometry, Logic, Statistics',
  Music: 'Composition, Études, Guitar, Jazz, Piano',
  Science: 'Astronomy, Biology, Chemistry, Geology, Physics',
}).map(([name, subjects]) => ({ name, subjects: list(subjects) }));

/** How a category's name ends, and how its description begins. */
export const LEVELS = [
  ['', 'All courses on'],
  [' Basics', 'A first look at'],
  [' in Practice', 'Hands-on work in'],
  [' Masterclass', 'Advanced study of'],
  [' Workshops', 'One-day sessions on'],
] as const;

/** The nth course belongs to the nth topic, wrapping around. */
export const COURSES = list(`
  Introduction to Studio Art, Starting a Small Business, Building Web Applications, The Home Baker's Kitchen
  Practical Electronics, Everyday Health, Europe Through the Ages, Languages for Travel, Writing for Readers
  Foundations of Mathematics, Music from Scratch, The Natural World, Portrait Photography, Finance for Managers
  Data & Databases, French Pâtisserie, Robots That Move, Emergency First Aid, Tracing Your Family, Español Intermedio
  Poetry Aloud, Calculus I, Jazz Improvisation, The Night Sky, Letters & Layout, Leading R&D Teams
  Applied Machine Learning, Pickles and Preserves, Bridges and Structures, Food & Fitness, Life in Ancient Rome
  日本語入門, Reporting the News, Calculus II, Piano for Adults, Kitchen Chemistry, Wheel-Thrown Pottery
  Winning Negotiations, Programming in C#, Coffee: Bean to Cup`);
