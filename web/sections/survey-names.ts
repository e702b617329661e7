import type { SurveyedTable } from '../../lab/survey/survey.js';

export const titleOf = ({ language, name }: SurveyedTable): string => `${language} ${name}`;

export const anchorOf = ({ id }: SurveyedTable): string => `survey-${id}`;
