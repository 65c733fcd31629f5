using System.Text;

namespace Parapet.Formats.Text;

/// <summary>Makes names that look the same compare the same.</summary>
internal static class Names
{
    /// <summary>
    /// Trimmed, with European accents composed, no-break spaces made plain and invisible marks dropped.
    /// </summary>
    public static string Canonical(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            var pairs = Compositions(c);
            if (plain.Length > 0 && pairs.IndexOf(plain[^1]) is >= 0 and var at && at % 2 == 0)
            {
                plain[^1] = pairs[at + 1];
            }
            else if (c is not ('\u200B' or '\uFEFF' or '\u00AD'))
            {
                plain.Append(c is '\u00A0' or '\u202F' or '\u2007' ? ' ' : c);
            }
        }

        return plain.ToString().Trim();
    }

    // Each letter, then that letter with the mark. The tool runs without ICU, and there string.Normalize changes
    // nothing.
    private static string Compositions(char mark) =>
        mark switch
        {
            '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùИЍиѝЕЀеѐ",
            '\u0301' => "AÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹaácćeéiílĺnńoórŕsśuúyýzź",
            '\u0302' => "AÂCĈEÊGĜIÎOÔSŜUÛYŶaâcĉeêgĝiîoôsŝuûyŷ",
            '\u0303' => "AÃIĨNÑOÕUŨaãiĩnñoõuũ",
            '\u0306' => "AĂEĔGĞIĬOŎUŬaăeĕgğiĭoŏuŭИЙий",
            '\u0307' => "CĊEĖGĠIİZŻcċeėgġzż",
            '\u0308' => "AÄEËIÏOÖUÜYŸaäeëiïoöuüyÿЕЁеё",
            '\u030A' => "AÅUŮaåuů",
            '\u030B' => "OŐUŰoőuű",
            '\u030C' => "CČEĚLĽNŇRŘSŠTŤZŽDĎcčeělľnňrřsštťzždď",
            '\u0327' => "CÇGĢLĻNŅRŖSŞTŢcçgģlļnņrŗsştţ",
            '\u0328' => "AĄEĘIĮUŲaąeęiįuų",
            _ => "",
        };
}
