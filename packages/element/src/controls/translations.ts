const ENGLISH = {
  map: 'Map',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  zoom: 'Zoom level',
  up: 'Pan up',
  down: 'Pan down',
  left: 'Pan left',
  right: 'Pan right',
  north: 'Face north',
  loading: 'Loading',
  wheelHint: 'Hold Ctrl and scroll to zoom the map',
  touchHint: 'Use two fingers to move the map',
  failed: 'The map cannot be shown.',
  center: 'Centre',
  bearing: 'Heading',
  pitch: 'Tilt',
};

export type Words = typeof ENGLISH;

/** The words of each language in the order of the English ones, parted by bars, which keeps the download small. */
export const TRANSLATIONS: Partial<Record<string, string>> = {
  ar: 'خريطة|تكبير|تصغير|مستوى التكبير|تحريك لأعلى|تحريك لأسفل|تحريك لليسار|تحريك لليمين|التوجيه نحو الشمال|جارٍ التحميل|اضغط على Ctrl مع التمرير لتكبير الخريطة|استخدم إصبعين لتحريك الخريطة|تعذّر عرض الخريطة.|المركز|الاتجاه|الميل',
  de: 'Karte|Vergrößern|Verkleinern|Zoomstufe|Nach oben|Nach unten|Nach links|Nach rechts|Nach Norden ausrichten|Wird geladen|Zum Zoomen Strg gedrückt halten und scrollen|Karte mit zwei Fingern verschieben|Die Karte kann nicht angezeigt werden.|Mitte|Richtung|Neigung',
  es: 'Mapa|Acercar|Alejar|Nivel de zoom|Mover hacia arriba|Mover hacia abajo|Mover a la izquierda|Mover a la derecha|Orientar al norte|Cargando|Mantén pulsado Ctrl y desplázate para hacer zoom|Usa dos dedos para mover el mapa|No se puede mostrar el mapa.|Centro|Rumbo|Inclinación',
  fr: 'Carte|Zoom avant|Zoom arrière|Niveau de zoom|Vers le haut|Vers le bas|Vers la gauche|Vers la droite|Orienter vers le nord|Chargement|Maintenez Ctrl et faites défiler pour zoomer|Utilisez deux doigts pour déplacer la carte|Impossible d’afficher la carte.|Centre|Orientation|Inclinaison',
  it: 'Mappa|Ingrandisci|Riduci|Livello di zoom|Sposta in alto|Sposta in basso|Sposta a sinistra|Sposta a destra|Orienta a nord|Caricamento|Tieni premuto Ctrl e scorri per lo zoom|Usa due dita per spostare la mappa|Impossibile mostrare la mappa.|Centro|Direzione|Inclinazione',
  ja: '地図|拡大|縮小|ズームレベル|上へ移動|下へ移動|左へ移動|右へ移動|北を上にする|読み込み中|Ctrl キーを押しながらスクロールしてズーム|2 本の指で地図を移動します|地図を表示できません。|中心|方位|傾き',
  ko: '지도|확대|축소|확대 수준|위로 이동|아래로 이동|왼쪽으로 이동|오른쪽으로 이동|북쪽을 위로|로드 중|Ctrl 키를 누른 채 스크롤하여 확대/축소하세요|두 손가락으로 지도를 이동하세요|지도를 표시할 수 없습니다.|중심|방향|기울기',
  nl: 'Kaart|Inzoomen|Uitzoomen|Zoomniveau|Omhoog|Omlaag|Naar links|Naar rechts|Noorden boven|Laden|Houd Ctrl ingedrukt en scrol om te zoomen|Gebruik twee vingers om de kaart te verplaatsen|De kaart kan niet worden getoond.|Midden|Richting|Kanteling',
  pl: 'Mapa|Powiększ|Pomniejsz|Poziom powiększenia|W górę|W dół|W lewo|W prawo|Skieruj na północ|Wczytywanie|Przytrzymaj Ctrl i przewiń, aby powiększyć|Przesuń mapę dwoma palcami|Nie można wyświetlić mapy.|Środek|Kierunek|Nachylenie',
  pt: 'Mapa|Aproximar|Afastar|Nível de zoom|Mover para cima|Mover para baixo|Mover para a esquerda|Mover para a direita|Orientar para o norte|Carregando|Mantenha Ctrl pressionado e role para ampliar|Use dois dedos para mover o mapa|Não é possível mostrar o mapa.|Centro|Direção|Inclinação',
  ru: 'Карта|Приблизить|Отдалить|Масштаб|Вверх|Вниз|Влево|Вправо|Повернуть на север|Загрузка|Для масштабирования прокручивайте, удерживая Ctrl|Перемещайте карту двумя пальцами|Не удалось показать карту.|Центр|Направление|Наклон',
  tr: 'Harita|Yakınlaştır|Uzaklaştır|Yakınlaştırma düzeyi|Yukarı kaydır|Aşağı kaydır|Sola kaydır|Sağa kaydır|Kuzeye çevir|Yükleniyor|Yakınlaştırmak için Ctrl tuşuna basarak kaydırın|Haritayı iki parmağınızla hareket ettirin|Harita gösterilemiyor.|Merkez|Yön|Eğim',
  zh: '地图|放大|缩小|缩放级别|向上平移|向下平移|向左平移|向右平移|朝向正北|正在加载|按住 Ctrl 并滚动以缩放地图|用双指移动地图|无法显示地图。|中心|方向|倾斜',
};

/** The words of a table, and the language that they are in: English, where the locale's own is missing. */
export function inLanguage<Table extends object>(
  locale: string,
  english: Table,
  translations: typeof TRANSLATIONS,
): {language: string; words: Table} {
  const language = locale.split('-')[0].toLowerCase();
  const translated = Object.hasOwn(translations, language) ? translations[language]?.split('|') : undefined;
  if (!translated) return {language: 'en', words: english};
  const entries = Object.keys(english).map((name, index) => [name, translated[index]]);
  return {language, words: {...english, ...Object.fromEntries(entries)}};
}

export function wordsFor(locale: string) {
  return inLanguage(locale, ENGLISH, TRANSLATIONS);
}
