import type { SurveyedTable } from '../../lab/survey/survey.js';

export const titleOf = ({ language, name }: SurveyedTable): string => `${language} ${name}`;

export const anchorOf = ({ id }: Pick<SurveyedTable, 'id'>): string => `survey-${id}`;
