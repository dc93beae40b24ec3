import {inLanguage} from '../../controls/translations.ts';

const ENGLISH = {
  unknown: 'Incident',
  accident: 'Accident',
  fog: 'Fog',
  dangerousConditions: 'Dangerous conditions',
  rain: 'Rain',
  ice: 'Ice',
  jam: 'Traffic jam',
  laneClosed: 'Lane closed',
  roadClosed: 'Road closed',
  roadWorks: 'Roadworks',
  wind: 'Wind',
  flooding: 'Flooding',
  detour: 'Detour',
  brokenDownVehicle: 'Broken-down vehicle',
  cause: 'Cause',
  from: 'From',
  to: 'To',
  delay: 'Delay',
  length: 'Length',
  speed: 'Speed',
  starts: 'Starts',
  until: 'Until',
  approximate: 'Approximate location',
  close: 'Close',
  legend: 'Legend',
  free: 'Free flow',
  slow: 'Slow',
  queuing: 'Queuing',
  stopped: 'Stopped',
  closed: 'Closed',
  minor: 'Minor',
  moderate: 'Moderate',
  major: 'Major',
  updated: 'Traffic updated:',
  unavailable: 'No traffic information',
};

/** In the order of the English words, as for the map's controls. */
export const TRANSLATIONS: Partial<Record<string, string>> = {
  ar: 'حدث مروري|حادث|ضباب|ظروف خطرة|مطر|جليد|ازدحام|مسار مغلق|طريق مغلق|أعمال طرق|رياح|فيضان|تحويلة|مركبة معطلة|السبب|من|إلى|التأخير|الطول|السرعة|يبدأ|حتى|موقع تقريبي|إغلاق|مفتاح الخريطة|سلس|بطيء|مزدحم|متوقف|مغلق|طفيف|متوسط|كبير|آخر تحديث للمرور:|لا توجد معلومات مرورية',
  de: 'Verkehrsmeldung|Unfall|Nebel|Gefahrenstelle|Regen|Glätte|Stau|Fahrstreifen gesperrt|Straße gesperrt|Baustelle|Wind|Überflutung|Umleitung|Pannenfahrzeug|Ursache|Von|Nach|Verzögerung|Länge|Geschwindigkeit|Ab|Bis|Ungefähre Lage|Schließen|Legende|Frei|Zähfließend|Stockend|Stillstand|Gesperrt|Gering|Mittel|Stark|Verkehr aktualisiert:|Keine Verkehrsdaten',
  es: 'Incidencia|Accidente|Niebla|Condiciones peligrosas|Lluvia|Hielo|Atasco|Carril cerrado|Vía cortada|Obras|Viento|Inundación|Desvío|Vehículo averiado|Causa|Desde|Hasta|Demora|Longitud|Velocidad|Inicio|Fin|Ubicación aproximada|Cerrar|Leyenda|Fluido|Lento|Retenciones|Detenido|Cortado|Leve|Moderada|Grave|Tráfico actualizado:|Sin información de tráfico',
  fr: 'Incident|Accident|Brouillard|Conditions dangereuses|Pluie|Verglas|Bouchon|Voie fermée|Route fermée|Travaux|Vent|Inondation|Déviation|Véhicule en panne|Cause|De|À|Retard|Longueur|Vitesse|Début|Fin|Position approximative|Fermer|Légende|Fluide|Ralenti|Embouteillé|À l’arrêt|Fermé|Faible|Modéré|Important|Trafic mis à jour :|Aucune information trafic',
  it: 'Evento|Incidente|Nebbia|Condizioni pericolose|Pioggia|Ghiaccio|Coda|Corsia chiusa|Strada chiusa|Lavori in corso|Vento|Allagamento|Deviazione|Veicolo in avaria|Causa|Da|A|Ritardo|Lunghezza|Velocità|Inizio|Fine|Posizione approssimativa|Chiudi|Legenda|Scorrevole|Rallentato|In coda|Fermo|Chiuso|Lieve|Moderato|Grave|Traffico aggiornato:|Nessuna informazione sul traffico',
  ja: '交通情報|事故|霧|危険な状況|雨|凍結|渋滞|車線規制|通行止め|道路工事|強風|冠水|迂回|故障車|原因|起点|終点|遅れ|長さ|速度|開始|終了|おおよその位置|閉じる|凡例|順調|混雑|渋滞|停止|通行止め|軽度|中程度|重度|交通情報の更新:|交通情報がありません',
  ko: '돌발 상황|사고|안개|위험 상황|비|결빙|정체|차로 통제|도로 통제|도로 공사|강풍|침수|우회|고장 차량|원인|시점|종점|지연|길이|속도|시작|종료|대략적인 위치|닫기|범례|원활|서행|지체|정체|통제|경미|보통|심각|교통 정보 업데이트:|교통 정보 없음',
  nl: 'Verkeersmelding|Ongeval|Mist|Gevaarlijke situatie|Regen|Gladheid|File|Rijstrook dicht|Weg dicht|Wegwerkzaamheden|Wind|Overstroming|Omleiding|Pechgeval|Oorzaak|Van|Naar|Vertraging|Lengte|Snelheid|Vanaf|Tot|Locatie bij benadering|Sluiten|Legenda|Vrij|Langzaam|File|Stilstaand|Dicht|Licht|Matig|Zwaar|Verkeer bijgewerkt:|Geen verkeersinformatie',
  pl: 'Utrudnienie|Wypadek|Mgła|Niebezpieczne warunki|Deszcz|Oblodzenie|Korek|Zamknięty pas|Droga zamknięta|Roboty drogowe|Wiatr|Zalanie|Objazd|Awaria pojazdu|Przyczyna|Od|Do|Opóźnienie|Długość|Prędkość|Początek|Koniec|Przybliżone położenie|Zamknij|Legenda|Płynnie|Wolno|Korek|Zator|Zamknięte|Małe|Średnie|Duże|Aktualizacja ruchu:|Brak informacji o ruchu',
  pt: 'Ocorrência|Acidente|Nevoeiro|Condições perigosas|Chuva|Gelo|Congestionamento|Faixa fechada|Via fechada|Obras|Vento|Inundação|Desvio|Veículo avariado|Causa|De|Para|Atraso|Extensão|Velocidade|Início|Até|Localização aproximada|Fechar|Legenda|Livre|Lento|Em fila|Parado|Fechado|Leve|Moderado|Grave|Trânsito atualizado:|Sem informações de trânsito',
  ru: 'Происшествие|ДТП|Туман|Опасные условия|Дождь|Гололёд|Пробка|Полоса закрыта|Дорога закрыта|Дорожные работы|Ветер|Затопление|Объезд|Неисправный автомобиль|Причина|От|До|Задержка|Длина|Скорость|Начало|Окончание|Примерное место|Закрыть|Легенда|Свободно|Медленно|Затор|Стоит|Закрыто|Небольшая|Средняя|Большая|Пробки обновлены:|Нет данных о пробках',
  tr: 'Olay|Kaza|Sis|Tehlikeli koşullar|Yağmur|Buzlanma|Trafik sıkışıklığı|Şerit kapalı|Yol kapalı|Yol çalışması|Rüzgâr|Su baskını|Servis yolu|Arızalı araç|Neden|Nereden|Nereye|Gecikme|Uzunluk|Hız|Başlangıç|Bitiş|Yaklaşık konum|Kapat|Açıklama|Akıcı|Yavaş|Yoğun|Durmuş|Kapalı|Hafif|Orta|Ciddi|Trafik güncellendi:|Trafik bilgisi yok',
  zh: '交通事件|事故|雾|危险路况|雨|结冰|拥堵|车道封闭|道路封闭|道路施工|大风|积水|绕行|故障车辆|原因|起点|终点|延误|长度|速度|开始|结束|大致位置|关闭|图例|畅通|缓行|拥堵|严重拥堵|封闭|轻微|中等|严重|路况更新于：|暂无路况信息',
};

export interface Language {
  /** That of the words: English, where the locale's own is missing. */
  tag: string;
  words: typeof ENGLISH;
  /** For numbers, units and times. */
  locale: string;
}

export function languageFor(locale: string): Language {
  const {language, words} = inLanguage(locale, ENGLISH, TRANSLATIONS);
  return {tag: language, words, locale};
}
