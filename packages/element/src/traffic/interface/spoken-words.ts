import type {Incident} from '@traffic-map/traffic/incidents/incident';
import {inLanguage} from '../../controls/translations.ts';
import {formatDelay} from './quantities.ts';
import type {Language} from './words.ts';

const ENGLISH = {
  marker: 'Marker',
  inView: 'Incidents in view:',
  fresh: 'New:',
  keys: 'Arrow keys go to the others, Enter opens',
};

/** In the order of the English words, as for the map's controls. */
export const TRANSLATIONS: Partial<Record<string, string>> = {
  ar: 'علامة|الأحداث المعروضة:|جديد:|مفاتيح الأسهم للتنقل، وEnter للفتح',
  de: 'Markierung|Meldungen im Ausschnitt:|Neu:|Pfeiltasten wechseln, Eingabetaste öffnet',
  es: 'Marcador|Incidencias a la vista:|Nuevo:|Las flechas pasan a las demás, Intro abre',
  fr: 'Repère|Incidents visibles :|Nouveau :|Les flèches passent aux autres, Entrée ouvre',
  it: 'Indicatore|Eventi visibili:|Nuovo:|Le frecce passano agli altri, Invio apre',
  ja: 'マーカー|表示中の交通情報:|新着:|矢印キーで移動、Enter キーで開きます',
  ko: '마커|표시된 돌발 상황:|신규:|화살표 키로 이동, Enter 키로 열기',
  nl: 'Markering|Meldingen in beeld:|Nieuw:|Pijltoetsen gaan naar de andere, Enter opent',
  pl: 'Znacznik|Widoczne utrudnienia:|Nowe:|Strzałki przechodzą do innych, Enter otwiera',
  pt: 'Marcador|Ocorrências visíveis:|Novo:|As setas passam às outras, Enter abre',
  ru: 'Метка|Происшествий на карте:|Новое:|Стрелки — к другим, Enter — открыть',
  tr: 'İşaret|Görünen olaylar:|Yeni:|Ok tuşları diğerlerine geçer, Enter açar',
  zh: '标记|视图中的交通事件：|新增：|方向键切换，Enter 键打开',
};

export function spokenWords({locale}: Language) {
  return inLanguage(locale, ENGLISH, TRANSLATIONS).words;
}

/** An incident in a few words. */
export function nameOf({properties}: Incident, language: Language): string {
  const {words, locale} = language;
  const {category, magnitude, clusterSize, roadNumbers, from, delaySeconds} = properties;
  if (clusterSize) return `${words.unknown} × ${clusterSize}`;
  return [
    words[category],
    magnitude !== 'unknown' && magnitude !== 'undefined' && magnitude && words[magnitude],
    roadNumbers?.join(' '),
    from,
    delaySeconds && `${words.delay} ${formatDelay(delaySeconds, locale)}`,
  ]
    .filter(Boolean)
    .join(', ');
}
